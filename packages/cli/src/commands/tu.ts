import { isModelFormat, type MatrixFile, readMatrix } from '@bimod/formats';
import { type Exact, formatExact, submatrix, toDense } from '@bimod/rational';
import { testTotalUnimodularity } from '@bimod/tu-recognize';
import { type CommonOptions, Job, type Report } from '../job.js';
import { columnName, integrality, rowName, sizeOf } from '../matrix.js';
import { summarize } from '../show/tree.js';
import { ITEMS_SHOWN, listed, table } from '../show/text.js';

interface Violator {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  readonly determinant: Exact;
}

export function tu(path: string, options: CommonOptions): Promise<void> {
  const job = new Job(options);
  return job.run(async () => {
    const file = await job.read(path, readMatrix);
    const found = integrality(file);
    if (!found.whole) return refutation(file, { rows: [found.row], columns: [found.column], determinant: found.value });
    const verdict = job.step((limits) => testTotalUnimodularity(found.matrix, limits));
    if (!verdict.totallyUnimodular) return refutation(file, verdict.violator);
    return {
      json: { totallyUnimodular: true },
      lines: () => [`totally unimodular (${sizeOf(file)})`, `structure: ${summarize(verdict.decomposition)}`],
    };
  });
}

function refutation(file: MatrixFile, { rows, columns, determinant: value }: Violator): Report {
  const determinant = formatExact(value);
  const rowNames = rows.map((row) => rowName(file, row));
  const columnNames = columns.map((column) => columnName(file, column));
  const violator = isModelFormat(file.format)
    ? { rows: rowNames, columns: columnNames, determinant }
    : { rows, columns, determinant, rowNames: file.rowNames && rowNames, columnNames: file.columnNames && columnNames };
  const entries = (): string[] => {
    if (rows.length > ITEMS_SHOWN) return [`rows: ${listed(rowNames)}`, `columns: ${listed(columnNames)}`];
    const dense = toDense(submatrix(file.matrix, rows, columns));
    return table([['', ...columnNames], ...dense.map((row, i) => [rowNames[i], ...row.map(formatExact)])], 'right');
  };
  const counted = file.rowNames && file.columnNames ? '' : ' (lines count from 0)';
  return {
    json: { totallyUnimodular: false, violator },
    lines: () => [
      `not totally unimodular (${sizeOf(file)})`,
      `this ${rows.length} × ${rows.length} submatrix has determinant ${determinant}${counted}:`,
      ...entries().map((line) => `  ${line}`),
    ],
  };
}
