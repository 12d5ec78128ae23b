import { type NamedMatrix } from '@bimod/formats';
import { type Exact, isInteger, type SparseMatrix } from '@bimod/rational';

/** A line goes by its name, or else as `r0` or `c0`, by the index that the JSON results use. */
export const rowName = ({ rowNames }: NamedMatrix, row: number): string => rowNames?.[row] || `r${row}`;
export const columnName = ({ columnNames }: NamedMatrix, column: number): string =>
  columnNames?.[column] || `c${column}`;

export const sizeOf = ({ matrix }: NamedMatrix): string => `${matrix.rows} × ${matrix.columns}`;

export type Integrality =
  | { readonly whole: true; readonly matrix: SparseMatrix }
  | { readonly whole: false; readonly row: number; readonly column: number; readonly value: Exact };

/** The matrix as the libraries take it, or its first entry that is not an integer. */
export function integrality({ matrix }: NamedMatrix): Integrality {
  const { rows, start, index, value } = matrix;
  for (let row = 0; row < rows; row++) {
    for (let k = start[row]; k < start[row + 1]; k++) {
      if (!isInteger(value[k])) return { whole: false, row, column: index[k], value: value[k] };
    }
  }
  return { whole: true, matrix: matrix as SparseMatrix };
}
