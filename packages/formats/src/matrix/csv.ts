import type { Exact } from '@bimod/rational';
import { MatrixBuilder } from '@bimod/rational/internal';
import { quote } from '../errors.js';
import type { Source } from '../text/source.js';
import { findDelimiter, type Line, splitLines } from './cells.js';
import type { NamedMatrix } from './table.js';

const NUMERIC = /^\s*[+\u2010-\u2013\u2212-]?[.,]?\d[\d.,/]*(?:[eE][+\u2212-]?\d+)?\s*$/;

const TOTAL = /^(?:grand )?(?:total|sum)s?:?$/i;

/** Whether a label needs an apostrophe before it, so that a spreadsheet takes it as neither formula nor number. */
export function needsApostrophe(label: string): boolean {
  const bare = label.replace(/^'+/, '');
  return /^(?:[=+\-@\t\r]|\s*$)/.test(bare) || NUMERIC.test(bare);
}

const labelOf = (cell: string): string => (cell.startsWith("'") && needsApostrophe(cell) ? cell.slice(1) : cell);
const isText = (cell: string): boolean => !NUMERIC.test(cell);
const firstCell = ({ columns, cells }: Line): string => (columns[0] === 0 ? cells[0] : '');
const otherCells = ({ columns, cells }: Line): string[] => (columns[0] === 0 ? cells.slice(1) : cells);

/** Whether the cells count 0, 1, 2, … or 1, 2, 3, …, as the labels that a program made up do. */
const counts = (cells: string[]): boolean =>
  cells.length >= 2 && /^[01]$/.test(cells[0]) && cells.every((cell, k) => cell === String(Number(cells[0]) + k));

interface Sheet {
  readonly header?: Line;
  readonly body: Line[];
  /** Whether the first column holds the names of the rows. */
  readonly labelled: boolean;
}

/** Whether each line that holds anything opens with text. */
function hasTextLabels(lines: Line[], width: number): boolean {
  const labels = lines.filter(({ cells }) => cells.length > 0).map(firstCell);
  return width > 1 && labels.length > 0 && labels.every((cell) => cell !== '' && isText(cell));
}

/** Tells the title, the header and the labels from the entries. */
function layOut(source: Source, lines: Line[]): Sheet {
  const width = lines.findLast(({ cells }) => cells.length > 0)?.width ?? 0;
  // A title such as "Plan, 2030" holds a number too, but is narrower than the table.
  const isData = (line: Line): boolean =>
    line.cells.some((cell) => !isText(cell)) && (line.width >= width || !isText(firstCell(line) || '0'));
  const firstData = lines.findIndex(isData);
  const above = firstData < 0 ? lines : lines.slice(0, firstData);
  const table = lines.slice(above.length);
  const named = hasTextLabels(table, width);

  // R leaves out the corner cell of the header.
  const spans = (line: Line): boolean => line.width >= (named ? width - 1 : width);
  const headerAt = above.findLastIndex(
    (line) => spans(line) && (width === 1 ? line.cells : otherCells(line)).length > 0,
  );
  if (headerAt >= 0) {
    const line = above[headerAt];
    const rival = above.slice(0, headerAt).find((other) => spans(other) && otherCells(other).length > 0);
    if (rival) source.warn('headers', rival.at, 'several lines could be the header; all but the last are ignored');
    const header = line.width < width ? { ...line, width, columns: line.columns.map((column) => column + 1) } : line;
    const body = lines.slice(headerAt + 1);
    return { header, body, labelled: hasTextLabels(body, width) || firstCell(header) === '' };
  }

  // A header of numbers shows by its empty corner, above labels.
  const [top, ...rest] = table;
  if (top && firstCell(top) === '' && top.cells.length === width - 1) {
    const numbered = counts(top.cells) && counts(rest.map(firstCell));
    if (numbered) source.warn('numbered', top.at, 'the first row and column count upwards, so they are read as labels');
    if (numbered || hasTextLabels(rest, width)) return { header: top, body: rest, labelled: true };
  }

  // Among labelled rows, one of the full width that has only its label is a row of zeros. Any other is a title.
  const titleAt = above.findLastIndex((line) => line.cells.length > 0 && (line.width !== width || !named));
  const below = lines.slice(titleAt + 1);
  const gap = titleAt < 0 ? 0 : below.findIndex(({ cells }) => cells.length > 0);
  return { body: below.slice(Math.max(0, gap)), labelled: named };
}

function entryOf(source: Source, cell: string, line: Line, column: number, delimiter: string): Exact {
  const place = `${quote(cell)} in column ${column + 1}`;
  if (isText(cell)) source.fail(line.at, `${place} is not a number`);
  const grouped = /^\D?[1-9]\d{0,2}([.,])\d{3}$/.exec(cell.trim())?.[1];
  if (grouped === ',' || (grouped === '.' && delimiter === ';' && !cell.endsWith('.000'))) {
    source.fail(
      line.at,
      `${place} may hold a decimal mark or a thousands separator: write it without, or as a fraction`,
    );
  }
  if (grouped && delimiter === ';') source.warn('point', line.at, `the point of ${place} is read as a decimal mark`);
  return source.parse(cell.trim().replace(',', '.'), line.at);
}

/** Warns where totals, or labels that are numbers, may have been taken for entries. */
function doubtEntries(source: Source, { header, body, labelled }: Sheet): void {
  const last = body[body.length - 1];
  if (TOTAL.test(firstCell(last))) source.warn('total', last.at, 'the row of totals is read as a row of the matrix');
  if (header && TOTAL.test(header.cells.at(-1) ?? '')) {
    source.warn('total', header.at, 'the column of totals is read as a column of the matrix');
  }
  if (!labelled && body.length > 2 && counts(body.map(firstCell))) {
    source.warn('labels', body[0].at, 'the first column is read as entries; for labels, leave its header cell empty');
  }
  const top = body.length > 0 && !header ? (labelled ? otherCells(body[0]) : body[0].cells) : [];
  if (top.length > 2 && counts(top)) {
    source.warn('header', body[0].at, 'the first row is read as entries; for labels, leave the corner cell empty');
  }
}

/** A matrix as a spreadsheet saves it. */
export function readCsv(source: Source): NamedMatrix {
  const { delimiter, start } = findDelimiter(source.text);
  const sheet = layOut(source, splitLines(source, delimiter, start));
  const { header, labelled } = sheet;
  const body = labelled ? sheet.body.filter(({ cells }) => cells.length > 0) : sheet.body;
  if (body.length === 0) source.fail(source.text.length, 'the file has no row of numbers');
  doubtEntries(source, { header, body, labelled });

  const { width } = header ?? body[0];
  const offset = labelled ? 1 : 0;
  const builder = new MatrixBuilder<Exact>();
  let used = header?.columns.at(-1) ?? 0;
  body.forEach((line, i) => {
    if (line.width !== width) {
      source.fail(line.at, `this row has ${line.width} cells, but the ${header ? 'header' : 'first row'} has ${width}`);
    }
    if (line.cells.length === 0) source.warn('empty row', line.at, 'a row of empty cells is read as a row of zeros');
    source.run.tick(5 * line.cells.length);
    line.columns.forEach((column, k) => {
      const cell = line.cells[k];
      if (column < offset || cell === '0') return;
      builder.set(i, column - offset, cell === '1' ? 1 : entryOf(source, cell, line, column, delimiter));
    });
    used = Math.max(used, line.columns.at(-1) ?? 0);
  });

  // Under a header, columns at the end with neither name nor entry come from a delimiter that ends each line.
  const columns = (header ? used + 1 : width) - offset;
  if (!header && used < width - 1) source.warn('empty column', body[0].at, 'the empty last column is read as zeros');
  const columnNames = header && new Array<string>(columns).fill('');
  header?.columns.forEach((column, k) => {
    if (columnNames && column >= offset) columnNames[column - offset] = labelOf(header.cells[k]);
  });
  const rowNames = labelled ? body.map((line) => labelOf(firstCell(line))) : undefined;
  return { matrix: builder.build(body.length, columns), rowNames, columnNames };
}
