import { add, type Int, multiply, subtract, transpose } from '@bimod/rational';
import { modulo } from '@bimod/rational/internal';
import type { Pairs } from './pairs.js';

/**
 * Columns that tight rows tie together can slide as one, unless a tight bound or an odd cycle pins them. Those at
 * one half slide on to integers, which breaks nothing and, at an optimum, costs nothing. Returns whether the result
 * is integer or a vertex.
 */
export function moveToVertex({ matrix, lower, upper }: Pairs, twice: Int[]): boolean {
  const { rows, columns, start, index, value } = matrix;
  const byColumn = transpose(matrix);
  const isOdd = (at: number): boolean => modulo(twice[at], 2) === 1;
  const isTight = (at: number): boolean => twice[at] === multiply(lower[at], 2) || twice[at] === multiply(upper[at], 2);
  const way = new Int8Array(columns);
  const looseGroups = (): number[][] => {
    const groups: number[][] = [];
    way.fill(0);
    for (let first = 0; first < columns; first++) {
      if (way[first] !== 0) continue;
      way[first] = 1;
      const group = [first];
      let pinned = false;
      for (const j of group) {
        pinned ||= isTight(rows + j);
        for (let c = byColumn.start[j]; c < byColumn.start[j + 1]; c++) {
          const i = byColumn.index[c];
          if (!isTight(i)) continue;
          const [a, b] = [start[i], start[i + 1] - 1];
          const other = index[a] + index[b] - j;
          const wanted = value[a] === value[b] ? -way[j] : way[j];
          if (way[other] === 0) group.push(other);
          way[other] ||= wanted;
          pinned ||= way[other] !== wanted;
        }
      }
      if (!pinned) groups.push(group);
    }
    return groups;
  };

  const loose = looseGroups();
  for (const j of loose.flat().filter((j) => isOdd(rows + j))) {
    twice[rows + j] = add(twice[rows + j], way[j]);
    for (let c = byColumn.start[j]; c < byColumn.start[j + 1]; c++) {
      const i = byColumn.index[c];
      twice[i] = byColumn.value[c] === 1 ? add(twice[i], way[j]) : subtract(twice[i], way[j]);
    }
  }
  return loose.length === 0 || !twice.some((_, at) => isOdd(at)) || looseGroups().length === 0;
}
