import { toDense, toSparse, transpose } from '@bimod/rational';
import { Random, times } from '@bimod/testkit/random';
import { treePathMatrix } from '@bimod/testkit/tree-paths';
import { expect, it } from 'vitest';
import { conetworkGraph, type MatrixGraph, networkGraph } from '../src/index.js';

/** Whether one unit sent along each line's entries, from the source of its edge, arrives at the target. */
function holdsPaths(graph: MatrixGraph | null, lines: number[][], own: string, tree: string): boolean {
  return lines.every((line, index) => {
    if (!graph) return false;
    const excess = new Array<number>(graph.order).fill(0);
    const send = (edge: string, amount: number): void => {
      excess[Number(graph.source(edge))] -= amount;
      excess[Number(graph.target(edge))] += amount;
    };
    line.forEach((entry, other) => send(`${tree}${other}`, entry));
    send(`${own}${index}`, -1);
    return excess.every((left) => left === 0);
  });
}

it('gives graphs whose tree paths are the lines of the matrix', () => {
  const random = new Random(1);
  for (const matrix of times(50, () => treePathMatrix(8, 12, 5, random))) {
    const columns = toDense(transpose(toSparse(matrix))).map((column) => column.map(Number));
    expect(holdsPaths(networkGraph(matrix), columns, 'c', 'r')).toBe(true);
    expect(holdsPaths(conetworkGraph(columns), columns, 'r', 'c')).toBe(true);
  }
});

it('labels each edge with its line, and gives null where there is no graph', () => {
  expect(networkGraph([[1, -1]])?.mapEdges((_, line) => line)).toEqual([
    { kind: 'row', index: 0 },
    { kind: 'column', index: 0 },
    { kind: 'column', index: 1 },
  ]);
  expect(networkGraph([[2]])).toBeNull();
  expect(conetworkGraph([[2]])).toBeNull();
});
