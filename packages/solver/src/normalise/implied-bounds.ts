import type { System } from '@bimod/lp/internal';
import { abs, ceil, compare, divide, type Exact, floor, multiply, subtract } from '@bimod/rational';

/**
 * Frees the `z` of an equality such as `x + y − 2z = 1`, when the bounds of the other variables imply its own at
 * every integer point. File formats give it `z >= 0` by default, and as an element that bound would turn a parity
 * rule into one more dense inequality.
 */
export function dropImpliedBounds({ rows, lower, upper }: System): void {
  const { start, index, value } = rows;
  const uses = new Int32Array(rows.columns);
  for (let k = 0; k < index.length; k++) uses[index[k]]++;
  for (let i = 0; i < rows.rows; i++) {
    if (lower[i] !== upper[i]) continue;
    let largest = start[i];
    for (let k = start[i]; k < start[i + 1]; k++) {
      if (uses[index[k]] === 1 && (uses[index[largest]] > 1 || abs(value[k]) >= abs(value[largest]))) largest = k;
    }
    const z = rows.rows + index[largest];
    if (uses[index[largest]] > 1 || abs(value[largest]) < 2 || (lower[z] === -Infinity && upper[z] === Infinity))
      continue;
    let least: Exact = lower[i];
    let most: Exact = lower[i];
    for (let k = start[i]; k < start[i + 1]; k++) {
      if (k === largest) continue;
      const [low, high] = value[k] > 0 ? [lower, upper] : [upper, lower];
      least = subtract(least, multiply(value[k], high[rows.rows + index[k]]));
      most = subtract(most, multiply(value[k], low[rows.rows + index[k]]));
    }
    const [from, to] = (value[largest] > 0 ? [least, most] : [most, least]).map((end) => divide(end, value[largest]));
    if (compare(ceil(from), lower[z]) >= 0 && compare(floor(to), upper[z]) <= 0)
      [lower[z], upper[z]] = [-Infinity, Infinity];
  }
}
