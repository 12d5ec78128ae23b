import { add, type Int, type SparseMatrix, toDense } from '@bimod/rational';
import type { Lengths } from '../types.js';
import { type BlockSolver, elementOf, type Move, moveOf, opposite, type Passage, signOf } from './block.js';

/** Every vector of 0 and ±1 in the space of a tiny matrix, the circuits among them. R10 has 3^5 to try. */
export function listVectors(matrix: SparseMatrix): Move[][] {
  const rows = toDense(matrix);
  const vectors: Move[][] = [];
  for (let code = 0; code < 3 ** matrix.columns; code++) {
    const z = Array.from({ length: matrix.columns }, (_, j) => (Math.floor(code / 3 ** j) % 3) - 1);
    const vector = [...rows.map((row) => z.reduce((sum, entry, j) => sum + entry * Number(row[j]), 0)), ...z];
    if (vector.some((entry) => Math.abs(entry) > 1) || z.every((entry) => entry === 0)) continue;
    vectors.push(vector.flatMap((entry, element) => (entry === 0 ? [] : [moveOf(element, entry)])));
  }
  return vectors;
}

/** Keeps a table at two entries: the cheapest passage, and the cheapest with another residue. */
function offer(table: Passage[], passage: Passage): void {
  const [first, second] = table;
  if (!first) table[0] = passage;
  else if (passage.length < first.length) {
    table[0] = passage;
    if (passage.residue !== first.residue) table[1] = first;
  } else if (passage.residue !== first.residue && (!second || passage.length < second.length)) table[1] = passage;
}

/** A block whose circuits are listed, over slots. The elements in one slot are parallel. */
export function listedSolver(
  circuits: readonly (readonly Move[])[],
  slotOf: readonly number[],
  lengths: Lengths,
): BlockSolver {
  const { up, down, weight, modulus } = lengths;
  const tables: Passage[][] = [];
  const backAndForth: Move[][] = [];
  slotOf.forEach((slot, element) => {
    if (!tables[2 * slot]) {
      tables[2 * slot] = [];
      tables[2 * slot + 1] = [];
      backAndForth.push([2 * slot, 2 * slot + 1]);
    }
    const residue = weight[element];
    if (up[element] < Infinity) offer(tables[2 * slot], { length: up[element], residue, moves: [2 * element] });
    if (down[element] < Infinity) {
      offer(tables[2 * slot + 1], {
        length: down[element],
        residue: opposite(residue, modulus),
        moves: [2 * element + 1],
      });
    }
  });

  /** The table of all circuits through `given`, without that move; of all circuits if it is -1. */
  const best = (given: Move, bound: Int): Passage[] => {
    const overall: Passage[] = [];
    for (const circuit of [...circuits, ...backAndForth]) {
      if (given >= 0 && !circuit.includes(given)) continue;
      if (!circuit.every((move) => move === given || tables[move]?.length)) continue;
      let sums: Passage[] = [{ length: 0, residue: 0, moves: [] }];
      for (const move of circuit) {
        if (move === given) continue;
        const longer: Passage[] = [];
        for (const sum of sums) {
          for (const way of tables[move]) {
            const length = add(sum.length, way.length);
            if (length >= bound) continue;
            offer(longer, {
              length,
              residue: (sum.residue + way.residue) % modulus,
              moves: [...sum.moves, ...way.moves],
            });
          }
        }
        sums = longer;
      }
      for (const sum of sums) offer(overall, sum);
    }
    return overall;
  };
  return {
    cheapest: (bound) => best(-1, bound).find(({ residue }) => residue !== 0) ?? null,
    completing: (move, bound) => best(moveOf(slotOf[elementOf(move)], signOf(move)), bound),
  };
}
