import { type Random, times } from './random.js';

/** The signed path from node `from` to node `to` in a tree where arc `v − 1` runs from `v` up to `parent[v] < v`. */
function treePath(parent: readonly number[], from: number, to: number): number[] {
  const path = new Array<number>(parent.length - 1).fill(0);
  for (let node = from; node > 0; node = parent[node]) path[node - 1]++;
  for (let node = to; node > 0; node = parent[node]) path[node - 1]--;
  return path;
}

/**
 * A dense network matrix in random order and signs. A tree arc or a path spans at most `reach` node numbers, so a
 * small reach gives deep trees and graphs with many 2-separations, and a large one gives 3-connected graphs.
 */
export function treePathMatrix(rows: number, columns: number, reach: number, random: Random): number[][] {
  const before = (node: number): number => Math.max(0, node - random.between(1, reach));
  const parent = times(rows + 1, before);
  const paths = times(columns, () => {
    const node = random.below(rows + 1);
    const other = random.chance(0.1) ? random.below(rows + 1) : before(node);
    return random.chance(0.5) ? treePath(parent, node, other) : treePath(parent, other, node);
  });
  return random.shuffled(times(rows, (row) => row)).map((row) => {
    const sign = random.sign();
    return paths.map((path) => sign * path[row] + 0);
  });
}

/** By brute force: whether some tree on the rows makes the support of each column a path. For up to 5 rows or so. */
export function hasTreeOfPaths(matrix: readonly (readonly number[])[]): boolean {
  const rows = matrix.length;
  const supports = (matrix[0] ?? []).map((_, j) => times(rows, (i) => i).filter((i) => matrix[i][j] !== 0));
  // Row i joins node i to parent[i], and node `rows` is the root.
  for (let code = 0; code < (rows + 1) ** rows; code++) {
    const parent = times(rows, (i) => Math.floor(code / (rows + 1) ** i) % (rows + 1));
    const reachesRoot = (node: number, steps = rows): boolean =>
      node === rows || (steps > 0 && reachesRoot(parent[node], steps - 1));
    const isPath = (support: number[]): boolean => {
      const degree = new Array<number>(rows + 1).fill(0);
      for (const i of support) for (const node of [i, parent[i]]) degree[node]++;
      return degree.every((count) => count <= 2) && degree.filter((count) => count === 1).length <= 2;
    };
    if (parent.every((node) => reachesRoot(node)) && supports.every(isPath)) return true;
  }
  return false;
}
