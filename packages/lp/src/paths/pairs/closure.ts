import type { Run } from '@bimod/control/internal';
import { maximumFlow } from '@bimod/network/internal';
import { abs, add, type Int, multiply, negate, subtract } from '@bimod/rational';
import { type Doubled, nodeOf, type Pairs } from './pairs.js';

/**
 * When each column has two values, a row of the double cover says "if this node is high, so is that one". The best
 * set of high nodes is then a minimum cut (Picard, 1976), which on a grid is ten times quicker than pivoting.
 * Returns `null` for any other program of pairs.
 */
export function byClosure({ matrix, cost, lower, upper }: Pairs, run: Run): Doubled | null {
  const { rows, columns, start, index, value } = matrix;
  const [source, sink] = [2 * columns, 2 * columns + 1];
  const tail: number[] = [];
  const head: number[] = [];
  const capacity: Int[] = [];
  const low = (node: number): Int => (node & 1 ? negate(upper[rows + (node >> 1)]) : lower[rows + (node >> 1)]);

  // Each side that binds has two arcs in a row. `binding` holds its row, or the complement for a lower side.
  const binding: number[] = [];
  for (let j = 0; j < columns; j++) if (add(lower[rows + j], 1) !== upper[rows + j]) return null;
  for (let i = 0; i < rows; i++) {
    if (start[i + 1] - start[i] !== 2) return null;
    for (let turned = 0; turned < 2; turned++) {
      const one = nodeOf(matrix, start[i]) ^ turned;
      const other = nodeOf(matrix, start[i] + 1) ^ turned;
      const mostHigh = subtract(turned ? negate(lower[i]) : upper[i], add(low(one), low(other)));
      if (mostHigh < 1) return null;
      if (mostHigh > 1) continue;
      tail.push(one, other);
      head.push(other ^ 1, one ^ 1);
      capacity.push(Infinity, Infinity);
      binding.push(turned ? ~i : i);
    }
  }
  for (let j = 0; j < columns; j++) {
    const wanted = cost[rows + j] < 0 ? 2 * j : 2 * j + 1;
    tail.push(source, wanted ^ 1);
    head.push(wanted, sink);
    capacity.push(abs(cost[rows + j]), abs(cost[rows + j]));
  }
  const graph = { nodes: sink + 1, tail: Int32Array.from(tail), head: Int32Array.from(head), capacity };
  const { flow, inside } = maximumFlow(graph, source, sink, run);

  const twice = new Array<Int>(rows + columns).fill(0);
  const reducedCost = cost.map((price) => multiply(price, 2));
  for (let j = 0; j < columns; j++) {
    twice[rows + j] = add(multiply(lower[rows + j], 2), 1 + inside[2 * j] - inside[2 * j + 1]);
  }
  binding.forEach((row, k) => {
    const through = add(flow[2 * k], flow[2 * k + 1]);
    if (row < 0) reducedCost[~row] = add(reducedCost[~row], through);
    else reducedCost[row] = subtract(reducedCost[row], through);
  });
  for (let k = 0; k < start[rows]; k++) {
    const [i, at] = [k >> 1, rows + index[k]];
    twice[i] = add(twice[i], multiply(value[k], twice[at]));
    reducedCost[at] = subtract(reducedCost[at], multiply(value[k], reducedCost[i]));
  }
  return { status: 'doubled', value: twice, reducedCost };
}
