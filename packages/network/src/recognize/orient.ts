import { ensure, type Run } from '@bimod/control/internal';
import type { Digraph } from '../digraph.js';
import type { Lines } from './pattern.js';

/** A tree hung from node 0. By node: the arc above it, the node above it, and its depth. */
interface RootedTree {
  readonly above: Int32Array;
  readonly parent: Int32Array;
  readonly depth: Int32Array;
}

/** Hangs the first `nodes − 1` arcs by peeling leaves, and turns each of them upwards. */
function hang({ nodes, tail, head }: Digraph): RootedTree {
  const degree = new Int32Array(nodes);
  const above = new Int32Array(nodes);
  const parent = new Int32Array(nodes);
  for (let arc = 0; arc < nodes - 1; arc++) {
    degree[tail[arc]]++;
    degree[head[arc]]++;
    above[tail[arc]] ^= arc;
    above[head[arc]] ^= arc;
  }
  const peeled = new Int32Array(nodes);
  let count = 0;
  for (let node = 1; node < nodes; node++) {
    for (let leaf = node; leaf !== 0 && degree[leaf] === 1; leaf = parent[leaf]) {
      const arc = above[leaf];
      parent[leaf] = head[arc] += tail[arc] - leaf;
      tail[arc] = peeled[count++] = leaf;
      degree[leaf] = 0;
      degree[parent[leaf]]--;
      above[parent[leaf]] ^= arc;
    }
  }
  ensure(count === nodes - 1, 'the rows of a realisation form a spanning tree');
  const depth = degree;
  while (count-- > 0) depth[peeled[count]] = depth[parent[peeled[count]]] + 1;
  return { above, parent, depth };
}

function reverse({ tail, head }: Digraph, arc: number): void {
  const node = tail[arc];
  tail[arc] = head[arc];
  head[arc] = node;
}

/**
 * Turns the arcs of a realisation so that each column holds the signs of the tree path from its head to its tail.
 * In a connected order there is no choice after the first arc of a component. Every entry is checked on the way.
 *
 * @returns How many columns of `order` agree with the graph: all, or those before the first with a wrong sign.
 */
export function orient(graph: Digraph, columns: Lines, order: Int32Array, run: Run): number {
  const { start, index, sign } = columns;
  const rows = graph.nodes - 1;
  const { above, parent, depth } = hang(graph);
  /** By row: ±(column + 1), as the path of the latest column climbs or descends it. */
  const crossed = new Int32Array(rows);
  /** By row: 1 if it is to point upwards, −1 if downwards, 0 if that is still open. */
  const direction = new Int8Array(rows);
  for (let position = 0; position < order.length; position++) {
    const column = order[position];
    const first = start[column];
    const end = start[column + 1];
    const stamp = column + 1;
    let missing = end - first;
    for (let from = graph.head[rows + column], to = graph.tail[rows + column]; from !== to; missing--) {
      if (depth[from] >= depth[to]) {
        crossed[above[from]] = stamp;
        from = parent[from];
      } else {
        crossed[above[to]] = -stamp;
        to = parent[to];
      }
    }
    let known = first;
    while (known < end && direction[index[known]] === 0) known++;
    const turn = known === end ? 1 : direction[index[known]] * sign[known] * Math.sign(crossed[index[known]]);
    for (let k = first; k < end; k++) {
      const row = index[k];
      ensure(missing === 0 && Math.abs(crossed[row]) === stamp, 'each column is the tree path of its arc');
      const wanted = crossed[row] > 0 ? turn * sign[k] : -turn * sign[k];
      if (direction[row] === -wanted) return position;
      direction[row] = wanted;
    }
    if (turn < 0) reverse(graph, rows + column);
    run.tick(end - first + 1);
  }
  for (let row = 0; row < rows; row++) if (direction[row] < 0) reverse(graph, row);
  return order.length;
}
