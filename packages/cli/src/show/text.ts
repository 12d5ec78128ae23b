/** Control characters, line separators and the marks that reorder text. */
const UNPRINTABLE = /[^ -~\xa0-\u061b\u061d-\u200d\u2010-\u2027\u202f-\u2065\u206a-\uffff]/g;

/** A longer list is cut short; `--json` has it all. */
export const ITEMS_SHOWN = 20;

/** Text that cannot steer a terminal. The escapes are those of JSON. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Names on one line. */
export function listed(names: readonly string[], most = ITEMS_SHOWN): string {
  const more = names.length > most ? ` and ${names.length - most} more` : '';
  return names.slice(0, most).map(printable).join(', ') + more;
}

/** Indented lines for the first items, then one that counts the rest. */
export function shortened<Item>(
  items: readonly Item[],
  show: (items: Item[]) => string[],
  most = ITEMS_SHOWN,
): string[] {
  const more = items.length > most ? [`… and ${items.length - most} more (--json lists all)`] : [];
  return [...show(items.slice(0, most)), ...more].map((line) => `  ${line}`);
}

/** Lines up cells in columns. The first is set to the left, and the others as `align` says. */
export function table(rows: string[][], align: 'left' | 'right' = 'left'): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = (cells[0] ?? []).map((_, j) => Math.min(40, Math.max(...cells.map((row) => row[j].length))));
  const pad = (cell: string, j: number): string =>
    j === 0 || align === 'left' ? cell.padEnd(widths[j]) : cell.padStart(widths[j]);
  return cells.map((row) => row.map(pad).join('  ').trimEnd());
}
