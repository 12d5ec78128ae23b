import { Run } from '@bimod/control/internal';
import { type JoinGraph, TJoins } from '@bimod/network';
import { PARITY_PROBLEMS } from '@bimod/testkit/parity-families';
import { type BitRows, product } from '@bimod/testkit/parity-systems';
import { Random, times } from '@bimod/testkit/random';

export interface JoinInstance extends JoinGraph {
  readonly length: readonly number[];
  readonly terminals: Uint8Array;
}

export function joinOf(instance: JoinInstance): number {
  const join = new TJoins(instance).cheapest(instance.terminals, new Run());
  return join.status === 'optimal' ? Number(join.length) : NaN;
}

/** Each graph is ten times the one before. */
export const SIZES = { syndrome: [38, 120, 380], postman: [1000, 10_000, 100_000] };

export function joinInstance(family: keyof typeof SIZES, size: number, seed: number): JoinInstance {
  const { costs, rules, residues } = PARITY_PROBLEMS[family](size, new Random(seed));
  const tail = new Int32Array(costs.length).fill(-1);
  const head = tail.slice();
  rules.forEach((edges, node) => edges.forEach((edge) => ((tail[edge] < 0 ? tail : head)[edge] = node)));
  return { nodes: rules.length, tail, head, length: costs, terminals: Uint8Array.from(residues) };
}

/**
 * The same join as a perfect matching. Each edge keeps its length, and gets two ends of its own. The ends at one node
 * that the join leaves over pair up for nothing, with one more end if their number is odd.
 */
export function asMatching({ nodes, tail, head, length, terminals }: JoinInstance): JoinGraph {
  const edges = length.map((own, edge) => [2 * edge, 2 * edge + 1, own]);
  const endsAt = times<number[]>(nodes, () => []);
  length.forEach((_, edge) => {
    endsAt[tail[edge]].push(2 * edge);
    endsAt[head[edge]].push(2 * edge + 1);
  });
  let count = 2 * length.length;
  endsAt.forEach((ends, node) => {
    if (ends.length % 2 !== terminals[node]) ends.push(count++);
    ends.forEach((end, k) => ends.slice(0, k).forEach((other) => edges.push([end, other, 0])));
  });
  const part = (at: number): Int32Array => Int32Array.from(edges, (edge) => edge[at]);
  return { nodes: count, tail: part(0), head: part(1), length: part(2) };
}

/** The checks of one type of the rotated surface code, and their syndromes for random bit flips. */
export function surfaceCode(distance: number, noise: number, shots: number): { checks: BitRows; syndromes: BitRows } {
  const checks: BitRows = [];
  for (let row = 0; row + 1 < distance; row++) {
    for (let column = (row % 2) - 1; column < distance; column += 2) {
      const isCorner = (line: number, first: number): boolean => line === first || line === first + 1;
      checks.push(
        times(distance ** 2, (qubit) =>
          Number(isCorner(Math.floor(qubit / distance), row) && isCorner(qubit % distance, column)),
        ),
      );
    }
  }
  const random = new Random(1);
  const flips = (): number[] => times(distance ** 2, () => Number(random.chance(noise)));
  return { checks, syndromes: times(shots, () => product(checks, flips())) };
}
