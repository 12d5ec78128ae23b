import { expect, test } from 'vitest';
import { allSamples, codeBlocks, printedOutput, promisedOutput } from '../src/samples.js';

test('a sample is found, run and compared', async () => {
  const code = "import { gcd } from '@bimod/rational';\nconsole.log(gcd(12, 18)); // => 5\n";
  const samples = codeBlocks('page.md', ['# Title', '```text', 'prose', '```', '```js', `${code}\`\`\``].join('\n'));
  expect(samples).toEqual([{ file: 'page.md', line: 5, code }]);
  expect(promisedOutput(samples[0])).toBe('5');
  expect(await printedOutput(samples[0])).toBe('6');
  await expect(printedOutput({ ...samples[0], code: 'throw new Error("broken")' })).rejects.toThrow('broken');
});

for (const sample of allSamples()) {
  test(`${sample.file}:${sample.line} prints what its comments say`, async () => {
    expect(await printedOutput(sample)).toBe(promisedOutput(sample));
  });
}
