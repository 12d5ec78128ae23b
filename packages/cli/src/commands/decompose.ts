import { InputError } from '@bimod/control';
import { readMatrix } from '@bimod/formats';
import { formatExact } from '@bimod/rational';
import { decompose as decomposeMatrix, toDot } from '@bimod/seymour';
import { nameOf } from '../io/load.js';
import { checkWritable, save } from '../io/save.js';
import { type CommonOptions, Job } from '../job.js';
import { columnName, integrality, rowName } from '../matrix.js';
import { drawTree, summarize } from '../show/tree.js';

/** Nobody could take in a larger drawing, and its layout gets slow. */
const MOST_NODES_DRAWN = 2000;

interface Options extends CommonOptions {
  readonly dot?: string;
  readonly svg?: string;
}

export function decompose(path: string, options: Options): Promise<void> {
  const job = new Job(options);
  return job.run(async () => {
    for (const output of [options.dot, options.svg]) checkWritable(output, path);
    const file = await job.read(path, readMatrix);
    const found = integrality(file);
    if (!found.whole) {
      const entry = `${formatExact(found.value)} in ${rowName(file, found.row)}, ${columnName(file, found.column)}`;
      throw new InputError(`${nameOf(path)}: only a matrix of integers has a decomposition, and this one has ${entry}`);
    }
    const tree = job.step((limits) => decomposeMatrix(found.matrix, limits));
    if (options.dot !== undefined) await save(options.dot, toDot(tree, file));
    if (options.svg !== undefined) {
      if (tree.nodes.length > MOST_NODES_DRAWN) {
        throw new InputError(`the tree has ${tree.nodes.length} nodes, and --svg draws ${MOST_NODES_DRAWN}: use --dot`);
      }
      const render = await (await import('../show/svg.js')).svgRenderer();
      const drawing = job.step(() => render(toDot(tree, file)));
      await save(options.svg, drawing);
    }
    if (options.dot === '-' || options.svg === '-') return undefined;
    return {
      json: { ...tree, rowNames: file.rowNames, columnNames: file.columnNames },
      lines: () => [
        `${tree.totallyUnimodular ? '' : 'not '}totally unimodular: ${summarize(tree)}`,
        ...drawTree(tree, file),
      ],
    };
  });
}
