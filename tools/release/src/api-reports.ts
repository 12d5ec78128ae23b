// Compares the public entry of each built package with its checked-in report, or with --write refreshes the report.
import { join } from 'node:path';
import { root } from '@bimod/testkit/root';
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { type Package, publishedPackages } from './packages.js';

const write = process.argv.includes('--write');

function configuration({ short, folder }: Package): ExtractorConfig {
  const silent = { default: { logLevel: ExtractorLogLevel.None } };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: join(folder, 'dist/index.d.ts'),
      compiler: { tsconfigFilePath: join(folder, 'tsconfig.json'), skipLibCheck: true },
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        reportFileName: short,
        reportFolder: folder,
        reportTempFolder: join(root, '.cache/api'),
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
}

for (const item of publishedPackages().filter(({ manifest }) => manifest.exports?.['.'])) {
  const { succeeded } = Extractor.invoke(configuration(item), {
    localBuild: write,
    printApiReportDiff: !write,
    // A refresh warns of each change, which the diff shows better.
    messageCallback: (message) => {
      message.handled =
        message.logLevel !== ExtractorLogLevel.Error && (write || message.logLevel === ExtractorLogLevel.Info);
    },
  });
  console.log(`${item.manifest.name}: ${succeeded ? 'the API report is current' : 'review, then run `npm run api`'}`);
  if (!succeeded) process.exitCode = 1;
}
