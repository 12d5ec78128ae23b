import type { NamedMatrix } from '@bimod/formats';
import { type Decomposition, originalLines, type TreeNode } from '@bimod/seymour';
import { describeNode } from '@bimod/seymour/internal';
import { columnName, rowName } from '../matrix.js';
import { listed, plural } from './text.js';

const NODES_SHOWN = 60;
const NAMES_SHOWN = 4;

/** The kinds of node that a summary counts. */
const NOUNS: [TreeNode['kind'], string][] = [
  ['network', 'network block'],
  ['conetwork', 'co-network block'],
  ['r10', 'R10 block'],
  ['not-tu', 'failing block'],
  ['1-sum', '1-sum'],
  ['2-sum', '2-sum'],
  ['3-sum', '3-sum'],
];

const FAILURES = {
  entry: 'an entry is not 0 or ±1',
  signs: 'the signs are wrong',
  irregular: 'no choice of signs would do',
};

/** Such as "2 network blocks, 1 R10 block, 2 2-sums". */
export function summarize({ nodes }: Decomposition): string {
  const counts = NOUNS.map(([kind, noun]) => [nodes.filter((node) => node.kind === kind).length, noun] as const);
  return counts.flatMap(([count, noun]) => (count > 0 ? plural(count, noun) : [])).join(', ');
}

function detail(tree: Decomposition, index: number, names: NamedMatrix): string {
  const node = tree.nodes[index];
  if (node.kind === 'series-parallel') return `: ${plural(node.reductions.length, 'line')} removed`;
  if (node.children.length > 0) return '';
  const lines = node.kind === 'not-tu' ? node.culprit : originalLines(tree, index);
  const rows = lines.rows.map((row) => rowName(names, row));
  const columns = lines.columns.map((column) => columnName(names, column));
  const parts = [
    node.kind === 'not-tu' && FAILURES[node.reason],
    rows.length > 0 && `rows ${listed(rows, NAMES_SHOWN)}`,
    columns.length > 0 && `columns ${listed(columns, NAMES_SHOWN)}`,
  ].filter(Boolean);
  return parts.length > 0 ? `: ${parts.join('; ')}` : '';
}

/** The top of the tree, one node a line. The nodes come in preorder, so a parent is drawn before its children. */
export function drawTree(tree: Decomposition, names: NamedMatrix): string[] {
  const margins = new Map([[0, { own: '', below: '' }]]);
  const lines = tree.nodes.slice(0, NODES_SHOWN).map((node, index) => {
    const { own, below } = margins.get(index) ?? { own: '', below: '' };
    node.children.forEach((child, k) => {
      const last = k === node.children.length - 1;
      margins.set(child, { own: below + (last ? '└─ ' : '├─ '), below: below + (last ? '   ' : '│  ') });
    });
    return own + describeNode(node) + detail(tree, index, names);
  });
  const hidden = tree.nodes.length - lines.length;
  return hidden > 0 ? [...lines, `… and ${plural(hidden, 'more node')} (--json and --dot give all)`] : lines;
}
