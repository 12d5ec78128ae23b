import { isLineEnd, type Source } from '../text/source.js';

/** One record of a CSV file. Only the cells that hold something are listed, so a sparse matrix stays small. */
export interface Line {
  readonly at: number;
  /** How many cells it has, empty ones included. */
  readonly width: number;
  readonly columns: number[];
  readonly cells: string[];
}

const DELIMITERS = ['\t', ';', ','];
/** The delimiter is judged from this many characters at the end, which a title cannot mislead. */
const SAMPLE = 1 << 16;

/** The delimiter that Excel's `sep=` line names, else the first of tab, semicolon and comma that the last line has. */
export function findDelimiter(text: string): { delimiter: string; start: number } {
  const declared = /^"?sep=(.)"?[ \t]*(?=[\r\n])/i.exec(text);
  if (declared) return { delimiter: declared[1], start: declared[0].length };
  const lines = text.slice(-SAMPLE).split(/[\r\n]+/);
  const last = (lines.findLast((line) => line.trim() !== '' && /[\t;,]/.test(line)) ?? '').replace(/"[^"]*"/g, '');
  // A tab beside another delimiter, or at the end of a line that has one, is only padding.
  const bare = /[;,]/.test(last) ? last.replace(/\t?([;,])\t*/g, '$1').trimEnd() : last;
  return { delimiter: DELIMITERS.find((delimiter) => bare.includes(delimiter)) ?? ',', start: 0 };
}

/** Splits CSV as RFC 4180 has it, and trims the cells that are not quoted. Blank lines are dropped. */
export function splitLines(source: Source, delimiter: string, start: number): Line[] {
  const { text } = source;
  const separator = delimiter.charCodeAt(0);
  const lines: Line[] = [];
  let at = start;

  function plainCell(): string {
    const from = at;
    while (at < text.length && text.charCodeAt(at) !== separator && !isLineEnd(text.charCodeAt(at))) at++;
    return text.slice(from, at).trim();
  }

  function cell(): string {
    while (text[at] === ' ') at++;
    if (text[at] !== '"') return plainCell();
    const open = at;
    do {
      at = text.indexOf('"', at + 1) + 1;
      if (at === 0) source.fail(open, 'a quote is never closed: the file may be cut short');
    } while (text[at] === '"');
    const content = text.slice(open + 1, at - 1).replaceAll('""', '"');
    if (plainCell() !== '') source.fail(open, 'a cell goes on after its closing quote');
    return content.trim() === '' ? '' : content;
  }

  for (; at < text.length; at++) {
    const line = { at, width: 0, columns: [] as number[], cells: [] as string[] };
    for (; ; at++) {
      const content = cell();
      if (content !== '') {
        source.countEntries(line.at, 1);
        line.columns.push(line.width);
        line.cells.push(content);
      }
      source.checkDimension(line.at, line.width++, 'columns');
      source.run.tick(5);
      if (text.charCodeAt(at) !== separator) break;
    }
    if (line.width > 1 || line.cells.length > 0) source.checkDimension(line.at, lines.push(line), 'rows');
  }
  return lines;
}
