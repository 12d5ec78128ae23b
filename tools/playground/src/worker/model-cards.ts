import { solve } from '@bimod/c3tu';
import type { RunOptions } from '@bimod/control';
import { constraintMatrix } from '@bimod/formats';
import type { Model } from '@bimod/lp';
import { abs, type SparseMatrix, submatrix } from '@bimod/rational';
import { decompose } from '@bimod/seymour';
import type { Witness } from '@bimod/solver';
import type { Card, ListCard } from '../messages.js';
import { graphCard } from './graph-card.js';
import { indices, minorCard, treeCard } from './matrix-cards.js';

const MOST_VALUES = 500;

type Result = ReturnType<typeof solve>;

function headline(result: Result, { sense }: Model): [title: string, note: string] {
  switch (result.status) {
    case 'optimal':
      return [`Optimal: ${result.objective.toFraction()}`, `The exact ${sense}imum over all integer points.`];
    case 'infeasible':
      return result.reason === 'relaxation'
        ? ['Infeasible', 'Not even a fractional point meets the constraints.']
        : ['Infeasible', 'Fractional points meet the constraints, but no integer point does.'];
    case 'unbounded':
      return ['Unbounded', 'From the point below, every step along the ray stays feasible and improves the objective.'];
    case 'not-bimodular':
      return ['Not bimodular', 'The model has a minor beyond ±2, so it needs a general solver.'];
    case 'time-limit':
      return ['Time limit', 'The time ran out.'];
  }
}

function valuesCard(title: string, values: ReadonlyMap<string, bigint>): ListCard {
  const entries = [...values].filter(([, value]) => value !== 0n).map(([name, value]) => [name, `${value}`] as const);
  const part = entries.length > MOST_VALUES ? ` Shown: the first ${MOST_VALUES}.` : '';
  const note = `Nonzero: ${entries.length} of ${values.size} variables.${part}`;
  return { kind: 'list', title, note, entries: entries.slice(0, MOST_VALUES) };
}

function witnessCard(model: Model, { rows, columns, determinant, scales }: Witness): Card {
  const named = constraintMatrix(model);
  const card = minorCard('The witness', named, {
    rows: rows.map((name) => named.rowNames.indexOf(name)),
    columns: columns.map((name) => named.columnNames.indexOf(name)),
    determinant,
  });
  return scales ? { ...card, note: `${card.note} Its rows are first made whole, by ${scales.join(', ')}.` } : card;
}

/** A congruence is never totally unimodular, so the tree is that of the other rows. */
function structureCard(model: Model, options: RunOptions): Card[] {
  const { matrix } = constraintMatrix(model);
  const isUnit = (at: number): boolean => abs(matrix.value[at]) === 1;
  const rows = indices(matrix.rows).filter((row) =>
    indices(matrix.start[row + 1] - matrix.start[row]).every((k) => isUnit(matrix.start[row] + k)),
  );
  if (rows.length === 0) return [];
  const ternary = submatrix(matrix, rows, indices(matrix.columns)) as SparseMatrix;
  const note = `Of the constraints with all coefficients ±1: ${rows.length} of ${matrix.rows}.`;
  return [treeCard(decompose(ternary, { stopAtFailure: true, ...options }), note)];
}

export async function* modelCards(model: Model, options: RunOptions): AsyncGenerator<Card> {
  const result = solve(model, { explain: true, ...options });
  const [title, note] = headline(result, model);
  yield { kind: 'answer', title, note, positive: result.status === 'optimal', steps: result.route };
  if (result.status === 'optimal') yield valuesCard('Solution', result.values);
  if (result.status === 'optimal' && result.block) yield await graphCard(result.block);
  if (result.status === 'unbounded') yield* [valuesCard('Point', result.values), valuesCard('Ray', result.ray)];
  yield* result.status === 'not-bimodular' ? [witnessCard(model, result.witness)] : structureCard(model, options);
}
