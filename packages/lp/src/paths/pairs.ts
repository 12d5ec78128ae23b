import type { Run } from '@bimod/control/internal';
import { graphSimplex } from '@bimod/network/internal';
import { add, divide, type Exact, type Int, multiply, type SparseMatrix, subtract, transpose } from '@bimod/rational';
import { modulo, quotient } from '@bimod/rational/internal';
import type { Outcome } from './program.js';

/** Whether each row has at most two entries, all ±1: stable sets, vertex covers, two-variable clauses. */
export function hasPairs({ rows, start, value }: SparseMatrix): boolean {
  for (let i = 0; i < rows; i++) if (start[i + 1] - start[i] > 2) return false;
  for (let k = 0; k < start[rows]; k++) if (value[k] !== 1 && value[k] !== -1) return false;
  return true;
}

/**
 * Solves a program of pairs as the dual of a flow, in the double cover (Nemhauser and Trotter, 1975; Hochbaum,
 * Megiddo, Naor and Tamir, 1993). Column `j` has a node `2j` for +x and a node `2j + 1` for −x, and the tensions
 * of an element's two arcs add up to twice its value. Only the columns have costs.
 *
 * Returns `null` in the rare case that the optimum is fractional and is not a vertex.
 */
export function solvePairs(
  matrix: SparseMatrix,
  cost: readonly Int[],
  lower: readonly Int[],
  upper: readonly Int[],
  run: Run,
): Outcome | null {
  const { rows, columns, start, index, value } = matrix;
  const tail: number[] = [];
  const head: number[] = [];
  const owner: number[] = [];
  // An element with one entry has one arc, which is its own mirror image and counts twice.
  const times = new Uint8Array(rows + columns);
  const join = (at: number, plus: number, other: number): void => {
    times[at] = plus === other ? 2 : 1;
    for (let arc = times[at] - 1; arc < 2; arc++) {
      head.push(arc ? other : plus);
      tail.push((arc ? plus : other) ^ 1);
      owner.push(at);
    }
  };
  const node = (k: number): number => 2 * index[k] + (value[k] === 1 ? 0 : 1);
  for (let j = 0; j < columns; j++) join(rows + j, 2 * j, 2 * j);
  for (let i = 0; i < rows; i++) {
    if (start[i] < start[i + 1]) join(i, node(start[i]), node(start[i + 1] - 1));
    else if (lower[i] > 0 || upper[i] < 0) return null;
  }

  const graph = { nodes: 2 * columns, tail: Int32Array.from(tail), head: Int32Array.from(head) };
  const doubled = (sides: readonly Int[]): Int[] => owner.map((at) => multiply(sides[at], times[at]));
  const costs = owner.map((at) => cost[at]);
  const outcome = graphSimplex({ kind: 'tension', graph }, costs, doubled(lower), doubled(upper)).solve(run);
  const fold = (byArc: ArrayLike<Int>, dual: boolean): Int[] => {
    const sum = new Array<Int>(rows + columns).fill(0);
    owner.forEach((at, arc) => (sum[at] = add(sum[at], dual ? multiply(byArc[arc], times[at]) : byArc[arc])));
    return sum;
  };
  if (outcome.status === 'infeasible') return { status: 'infeasible', farkas: fold(outcome.farkas, true) };
  if (outcome.status === 'unbounded') return { status: 'unbounded', ray: fold(outcome.ray, false) };

  const twice = fold(outcome.value, false);
  if (!moveToVertex(matrix, twice, lower, upper)) return null;
  const half = (entry: Int): Exact => divide(entry, 2);
  return { status: 'optimal', value: twice.map(half), reducedCost: fold(outcome.reducedCost, true).map(half) };
}

/**
 * Columns that tight rows tie together can slide as one, unless a tight bound or an odd cycle pins them. Those at
 * one half slide on to integers, which breaks nothing and, at an optimum, costs nothing. Returns whether the result
 * is integer or a vertex.
 */
function moveToVertex(matrix: SparseMatrix, twice: Int[], lower: readonly Int[], upper: readonly Int[]): boolean {
  const { rows, columns, start, index, value } = matrix;
  const byColumn = transpose(matrix);
  const isOdd = (at: number): boolean => modulo(twice[at], 2) === 1;
  const isTight = (at: number): boolean => !isOdd(at) && [lower[at], upper[at]].includes(quotient(twice[at], 2));
  const way = new Int8Array(columns);
  const looseGroups = (): number[][] => {
    const groups: number[][] = [];
    way.fill(0);
    for (let first = 0; first < columns; first++) {
      if (way[first] !== 0) continue;
      way[first] = 1;
      const group = [first];
      let pinned = false;
      for (const j of group) {
        pinned ||= isTight(rows + j);
        for (let c = byColumn.start[j]; c < byColumn.start[j + 1]; c++) {
          const i = byColumn.index[c];
          if (!isTight(i)) continue;
          const [a, b] = [start[i], start[i + 1] - 1];
          const other = index[a] + index[b] - j;
          const wanted = value[a] === value[b] ? -way[j] : way[j];
          if (way[other] === 0) group.push(other);
          way[other] ||= wanted;
          pinned ||= way[other] !== wanted;
        }
      }
      if (!pinned) groups.push(group);
    }
    return groups;
  };

  const loose = looseGroups();
  for (const j of loose.flat().filter((j) => isOdd(rows + j))) {
    twice[rows + j] = add(twice[rows + j], way[j]);
    for (let c = byColumn.start[j]; c < byColumn.start[j + 1]; c++) {
      const i = byColumn.index[c];
      twice[i] = byColumn.value[c] === 1 ? add(twice[i], way[j]) : subtract(twice[i], way[j]);
    }
  }
  return loose.length === 0 || !twice.some((_, at) => isOdd(at)) || looseGroups().length === 0;
}
