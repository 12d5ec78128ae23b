import type { Part } from './part.js';

/**
 * Visits the component of `root` breadth first, and returns its vertices in that order.
 * Sets `level` to one more than the distance from the root, and passes over vertices where it is not 0.
 */
export function breadthFirst({ start, neighbour }: Part, root: number, level: Int32Array): number[] {
  const order = [root];
  level[root] = 1;
  for (let at = 0; at < order.length; at++) {
    const vertex = order[at];
    for (let k = start[vertex]; k < start[vertex + 1]; k++) {
      if (level[neighbour[k]] !== 0) continue;
      level[neighbour[k]] = level[vertex] + 1;
      order.push(neighbour[k]);
    }
  }
  return order;
}

export const ascending = (vertices: number[]): number[] => vertices.sort((a, b) => a - b);

/** The vertices of each connected component. */
export function components(part: Part): number[][] {
  const level = new Int32Array(part.size);
  const found: number[][] = [];
  for (let root = 0; root < part.size; root++) if (level[root] === 0) found.push(breadthFirst(part, root, level));
  return found;
}
