import type { GraphSpace } from '@bimod/network/internal';
import type { SparseMatrix } from '@bimod/rational';
import { type Part, range } from './search/part.js';
import type { Bare, Block } from './search/piece.js';
import type { Entry, FailingLeaf, GraphLeaf, R10Leaf, UnexaminedLeaf } from './tree.js';

export function entriesOf({ rows, start, index, value }: SparseMatrix): Entry[] {
  const entries: Entry[] = [];
  for (let row = 0; row < rows; row++) {
    for (let k = start[row]; k < start[row + 1]; k++) {
      const entry = value[k];
      entries.push([row, index[k], typeof entry === 'bigint' ? String(entry) : entry]);
    }
  }
  return entries;
}

function linesOf({ element, rows }: Part): Pick<GraphLeaf, 'rows' | 'columns'> {
  return { rows: element.slice(0, rows), columns: element.slice(rows) };
}

export function listedLeaf(part: Part): Omit<Bare<UnexaminedLeaf>, 'kind'> {
  return { ...linesOf(part), entries: entriesOf(part.matrix) };
}

export function blockLeaf(block: Block): Bare<GraphLeaf | R10Leaf> {
  const { part } = block;
  if (block.kind === 'r10') return { kind: 'r10', ...listedLeaf(part) };
  // The graph comes with its tree arcs first, and with each other arc running against its path.
  const { nodes, tail, head } = block.graph;
  const treeArcs = block.kind === 'network' ? part.rows : part.size - part.rows;
  const offset = block.kind === 'network' ? 0 : treeArcs;
  const graph = { nodes, tail: [] as number[], head: [] as number[] };
  for (let line = 0; line < part.size; line++) {
    const arc = (line + offset) % part.size;
    graph.tail.push(arc < treeArcs ? tail[arc] : head[arc]);
    graph.head.push(arc < treeArcs ? head[arc] : tail[arc]);
  }
  return { kind: block.kind, ...linesOf(part), graph };
}

/** The whole of a matrix that has an entry other than 0 and ±1. */
export function entryFailure(matrix: SparseMatrix): Bare<FailingLeaf> {
  const entries = entriesOf(matrix);
  const [row, column] = entries[entries.findIndex(([, , value]) => value !== 1 && value !== -1)];
  return {
    kind: 'not-tu',
    reason: 'entry',
    culprit: { rows: [row], columns: [column] },
    rows: range(matrix.rows),
    columns: range(matrix.columns).map((index) => matrix.rows + index),
    entries,
  };
}

/** The vectors `(M·z, z)` of a leaf, as the circulations or the tensions of a graph with the same arc numbers. */
export function leafSpace({ kind, rows, graph }: GraphLeaf): GraphSpace {
  const tail = Int32Array.from(graph.tail);
  const head = Int32Array.from(graph.head);
  if (kind === 'network') {
    tail.set(graph.head.slice(rows.length), rows.length);
    head.set(graph.tail.slice(rows.length), rows.length);
  }
  return { kind: kind === 'network' ? 'flow' : 'tension', graph: { nodes: graph.nodes, tail, head } };
}
