import type { Card, Line, ListCard, MatrixCard, TreeCard } from '../messages.js';
import { html } from './dom.js';
import { drawGraph } from './graph.js';

function list({ entries }: ListCard): HTMLElement {
  return html(
    'dl',
    {},
    ...entries.map(([name, value]) => html('div', {}, html('dt', {}, name), html('dd', {}, value))),
  );
}

function tree({ nodes }: TreeCard): HTMLElement {
  const items = nodes.map(({ kind, label }) => html('li', {}, html('span', { 'data-kind': kind }, label)));
  nodes.forEach(({ children }, index) => {
    const branches = children.flatMap((child) => items[child] ?? []);
    if (branches.length < children.length) branches.push(html('li', {}, html('span', {}, '…')));
    if (branches.length > 0) items[index].append(html('ul', {}, ...branches));
  });
  return html('ul', {}, items[0]);
}

function matrix({ rows, columns, cells }: MatrixCard): HTMLElement {
  const heading = (scope: string, { name, marked }: Line): HTMLElement =>
    html('th', { scope, class: marked ? 'marked' : '' }, html('span', {}, name));
  const cell = (row: Line, column: Line, entry: string): HTMLElement =>
    row.marked && column.marked
      ? html('td', { class: 'marked' }, html('mark', {}, entry || '0'))
      : html('td', { class: row.marked || column.marked ? 'crossed' : '' }, entry);
  const body = rows.map((row, i) =>
    html('tr', {}, heading('row', row), ...columns.map((column, j) => cell(row, column, cells[i][j]))),
  );
  const head = html('tr', {}, html('td'), ...columns.map((column) => heading('col', column)));
  return html('table', {}, html('thead', {}, head), html('tbody', {}, ...body));
}

/** A box that scrolls is a stop of the Tab key, or it could not be scrolled without a mouse. */
const scrolling = (label: string, content: Element): HTMLElement =>
  html('div', { class: 'scrolling', tabindex: 0, role: 'group', 'aria-label': label }, content);

function body(card: Card, goToLine: (line: number) => void): Element[] {
  switch (card.kind) {
    case 'answer':
      return card.steps.length > 0 ? [html('ol', {}, ...card.steps.map((step) => html('li', {}, step)))] : [];
    case 'error': {
      const { line } = card;
      if (line === undefined) return [];
      const button = html('button', { type: 'button' }, `Go to line ${line}`);
      button.addEventListener('click', () => goToLine(line));
      return [button];
    }
    case 'graph':
      return [drawGraph(card)];
    case 'list':
      return [scrolling(card.title, list(card))];
    case 'tree':
      return [scrolling(card.title, tree(card))];
    case 'matrix':
      return [scrolling(card.title, matrix(card))];
  }
}

export function showCard(card: Card, goToLine: (line: number) => void): HTMLElement {
  const tone = card.kind === 'answer' && !card.positive ? ' negative' : '';
  const role: Record<string, string> = card.kind === 'error' ? { role: 'alert' } : {};
  const heading = html('hgroup', {}, html('h2', {}, card.title), html('p', {}, card.note));
  return html('article', { class: card.kind + tone, ...role }, heading, ...body(card, goToLine));
}
