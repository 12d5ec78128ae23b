import { times } from '@bimod/testkit/random';
import { median, processorTime } from '../measure.js';
import { count, figure, table } from '../report/format.js';
import { joinInstance, type JoinInstance, joinOf, SIZES } from './instances.js';

/**
 * By size, so that each is timed over as many nodes. Repeating one small graph would let the processor learn its
 * branches, and leave out the collection of its garbage.
 */
const SEEDS = [300, 30, 3];
const ROUNDS = 11;

/** Of processor time, for one graph in the mean. */
function milliseconds(graphs: readonly JoinInstance[]): number {
  return processorTime(() => graphs.forEach(joinOf)) / graphs.length;
}

/** How the time of a warm T-join call grows. The sizes take turns, so that a slow spell of the machine hits them all. */
export function showGrowth(): void {
  const lines = (['syndrome', 'postman'] as const).map((family) => {
    const graphs = SIZES[family].map((size, at) => times(SEEDS[at], (seed) => joinInstance(family, size, seed + 1)));
    return { family, graphs, rounds: times(ROUNDS, () => graphs.map(milliseconds)) };
  });
  type Line = (typeof lines)[number];
  const bySize = ({ rounds }: Line, sizes: number[], of: (round: number[], at: number) => number): number[] =>
    sizes.map((at) => median(rounds.map((round) => of(round, at))));
  const columns = {
    'T-join of': ({ family }: Line) => family,
    Nodes: ({ graphs }: Line) => graphs.map(([{ nodes }]) => count(nodes)).join(' / '),
    'bimod, ms': (line: Line) =>
      bySize(line, [0, 1, 2], (round, at) => round[at])
        .map((value) => figure(value))
        .join(' / '),
    Growth: (line: Line) =>
      bySize(line, [1, 2], (round, at) => round[at] / round[at - 1])
        .map((value) => figure(value, '×'))
        .join(' / '),
  };
  console.log(`${table(lines, columns)}\n`);
}
