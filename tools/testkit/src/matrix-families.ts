import { type SparseMatrix, transpose } from '@bimod/rational';
import { shuffleLines, sparseNetwork, withMistake } from './network-matrices.js';
import { Random } from './random.js';
import { randomSums, type Sums } from './sums.js';

/** Trees of blocks. The size counts the blocks, but in `big-blocks` the nodes of each. */
export const sumFamilies = {
  'three-sums': (blocks, random) => randomSums(random, { blocks }),
  'mixed-sums': (blocks, random) => randomSums(random, { blocks, twoSumShare: 0.4 }),
  'big-blocks': (nodes, random) => randomSums(random, { blocks: 4, nodes }),
} satisfies Record<string, (size: number, random: Random) => Sums>;

const mixedSums = (size: number, random: Random): SparseMatrix => sumFamilies['mixed-sums'](size, random).matrix;

const families = {
  network: sparseNetwork,
  conetwork: (size, random) => transpose(sparseNetwork(size, random)),
  'three-sums': (size, random) => sumFamilies['three-sums'](size, random).matrix,
  'mixed-sums': mixedSums,
  'big-blocks': (size, random) => sumFamilies['big-blocks'](size, random).matrix,
  'wrong-sign': (size, random) => withMistake(mixedSums(size, random), 'sign', random),
  'wrong-entry': (size, random) => withMistake(mixedSums(size, random), 'entry', random),
  'wrong-network': (size, random) => withMistake(sparseNetwork(size, random), 'entry', random),
} satisfies Record<string, (size: number, random: Random) => SparseMatrix>;

export type MatrixFamily = keyof typeof families;

/** A matrix of a named kind, with its lines shuffled. All kinds but the `wrong-` ones are totally unimodular. */
export function generateMatrix(family: MatrixFamily, size: number, seed: number): SparseMatrix {
  const random = new Random(seed);
  return shuffleLines(families[family](size, random), random);
}
