import type { RunOptions } from '@bimod/control';
import type { NamedMatrix } from '@bimod/formats';
import { formatExact, type SparseMatrix, submatrix, toDense, toSparse } from '@bimod/rational';
import type { Decomposition, Lines } from '@bimod/seymour';
import { describeNode } from '@bimod/seymour/internal';
import { testTotalUnimodularity } from '@bimod/tu-recognize';
import type { Card, Line, MatrixCard, TreeCard } from '../messages.js';

const MOST_TREE_NODES = 200;
/** Of a larger matrix, the marked lines are shown with others up to the first count, and cut off at the second. */
const LINES = { context: 24, most: 120 };

export const indices = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

export function treeCard({ nodes }: Decomposition, note: string): TreeCard {
  const part = nodes.length > MOST_TREE_NODES ? ` Shown: ${MOST_TREE_NODES} of ${nodes.length} nodes.` : '';
  return {
    kind: 'tree',
    title: 'Seymour’s decomposition',
    note: note + part,
    nodes: nodes.slice(0, MOST_TREE_NODES).map((node) => ({ ...node, label: describeNode(node) })),
  };
}

function linesInView(count: number, marked: readonly number[]): number[] {
  const shown = new Set(marked.slice(0, LINES.most));
  for (let line = 0; line < count && shown.size < LINES.context; line++) shown.add(line);
  return [...shown].sort((a, b) => a - b);
}

/** A matrix with a square submatrix marked in it. */
export function minorCard(title: string, named: NamedMatrix, minor: Lines & { determinant: bigint }): MatrixCard {
  const { matrix, rowNames, columnNames } = named;
  const [rows, columns] = [linesInView(matrix.rows, minor.rows), linesInView(matrix.columns, minor.columns)];
  const describe = (lines: number[], marked: readonly number[], names: readonly string[] | undefined): Line[] =>
    lines.map((line) => ({ name: names?.[line] ?? String(line + 1), marked: marked.includes(line) }));
  const size = minor.rows.length;
  const isWhole = rows.length === matrix.rows && columns.length === matrix.columns;
  const part = ` Shown: ${rows.length} of ${matrix.rows} rows and ${columns.length} of ${matrix.columns} columns.`;
  return {
    kind: 'matrix',
    title,
    note: `The marked ${size} × ${size} submatrix has determinant ${minor.determinant}.${isWhole ? '' : part}`,
    rows: describe(rows, minor.rows, rowNames),
    columns: describe(columns, minor.columns, columnNames),
    cells: toDense(submatrix(matrix, rows, columns)).map((row) =>
      row.map((entry) => (entry ? formatExact(entry) : '')),
    ),
  };
}

export function* matrixCards(named: NamedMatrix, options: RunOptions): Generator<Card> {
  // A fraction is refused here, by its position.
  const matrix = toSparse(named.matrix as SparseMatrix);
  const verdict = testTotalUnimodularity(matrix, options);
  const size = `${matrix.rows} × ${matrix.columns}`;
  const answer = { kind: 'answer', positive: verdict.totallyUnimodular, steps: [] } as const;
  if (verdict.totallyUnimodular) {
    yield { ...answer, title: 'Totally unimodular', note: `Every minor of this ${size} matrix is 0, 1 or −1.` };
    yield treeCard(verdict.decomposition, 'How the matrix is built from network, co-network and R10 blocks.');
  } else {
    yield {
      ...answer,
      title: 'Not totally unimodular',
      note: `This ${size} matrix has a minor other than 0, 1 and −1.`,
    };
    yield minorCard('A minimal violator', named, verdict.violator);
  }
}
