import type { Constraint, Model, Variable } from '@bimod/lp';
import { type Random, times } from './random.js';
import { treePathMatrix } from './tree-paths.js';

// Programs small enough to enumerate. Their numbers are tiny, so ties and degenerate vertices are the rule.

type Sides = Pick<Variable, 'lower' | 'upper'>;

export interface Shape {
  /** Whether every variable lies within −2 … 2. */
  readonly boxed: boolean;
}

function sidesAround(centre: number, open: boolean, random: Random): Sides {
  const kind = random.below(open ? 5 : 2);
  if (kind === 0 && random.chance(0.4)) return { lower: centre, upper: centre };
  const [lower, upper] = [centre - random.between(0, 1), centre + random.between(0, 1)];
  if (kind < 2) return { lower, upper };
  return kind === 2 ? { lower: -Infinity, upper } : { lower, upper: Infinity };
}

/** Sides near a hidden point, which a tenth of the rows miss. */
export function programOver(rows: readonly number[][], columns: number, { boxed }: Shape, random: Random): Model {
  const hidden = times(columns, () => random.between(-1, 1));
  const variables = hidden.map((centre, j): Variable => {
    const free = !boxed && random.chance(0.15);
    const sides = free ? { lower: -Infinity, upper: Infinity } : sidesAround(centre, !boxed, random);
    return { name: `x${j}`, cost: random.between(-2, 2), integer: true, ...sides };
  });
  const constraints = rows.map((row, i): Constraint => {
    const level = row.reduce(
      (sum, entry, j) => sum + entry * hidden[j],
      random.chance(0.1) ? random.between(-3, 3) : 0,
    );
    const at = [...row.keys()].filter((j) => row[j] !== 0);
    return { name: `c${i}`, variables: at, coefficients: at.map((j) => row[j]), ...sidesAround(level, true, random) };
  });
  return { sense: random.pick(['min', 'max'] as const), constant: random.between(-3, 3), variables, constraints };
}

/** Adds a random parity rule, with a free quotient as the last variable. */
export function withParity(model: Model, random: Random): Model {
  const members = [...model.variables.keys()].filter(() => random.chance(0.5));
  const residue = random.below(2);
  const terms = { variables: [...members, model.variables.length], coefficients: [...members.map(() => 1), -2] };
  return {
    ...model,
    variables: [...model.variables, { name: 'half', cost: 0, lower: -Infinity, upper: Infinity, integer: true }],
    constraints: [...model.constraints, { name: 'parity', ...terms, lower: residue, upper: residue }],
  };
}

/** A network matrix or the transpose of one, with this many columns. */
export function smallTu(columns: number, random: Random): number[][] {
  const rows = random.between(1, 6);
  if (random.chance(0.5)) return treePathMatrix(rows, columns, rows, random);
  const paths = treePathMatrix(columns, rows, columns, random);
  return times(rows, (i) => paths.map((line) => line[i]));
}

/** Rows with two entries ±1. */
export function smallPairs(columns: number, random: Random): number[][] {
  return times(random.between(2, 8), () => {
    const pair = random.sample(2, columns);
    return times(columns, (j) => (pair.includes(j) ? (random.chance(0.8) ? 1 : -1) : 0));
  });
}

export function smallArbitrary(columns: number, largest: number, random: Random): number[][] {
  return times(random.between(1, 5), () =>
    times(columns, () => (random.chance(0.7) ? random.between(-largest, largest) : 0)),
  );
}

/** Whether a point meets a model of small integers. */
export function meets(model: Model, point: readonly number[]): boolean {
  const within = (value: number, { lower, upper }: Sides): boolean => Number(lower) <= value && value <= Number(upper);
  return (
    model.variables.every((variable, j) => within(point[j], variable)) &&
    model.constraints.every((row) =>
      within(
        row.variables.reduce((sum, j, k) => sum + Number(row.coefficients[k]) * point[j], 0),
        row,
      ),
    )
  );
}

export const valueAt = (model: Model, point: readonly number[]): number =>
  model.variables.reduce((sum, { cost }, j) => sum + Number(cost) * point[j], Number(model.constant));

/** The best objective among integer points within `radius` of 0, or `undefined`. A parity rule's quotient is worked out. */
export function bestInBox(model: Model, radius: number): number | undefined {
  const parity = model.constraints.find(({ name }) => name === 'parity');
  const ranges = model.variables
    .slice(0, parity ? -1 : undefined)
    .map(({ lower, upper }) => [Math.max(Number(lower), -radius), Math.min(Number(upper), radius)]);
  const point = ranges.map(([low]) => low);
  const better = model.sense === 'min' ? Math.min : Math.max;
  let best: number | undefined;
  for (;;) {
    const sum = parity?.variables.slice(0, -1).reduce((total, j) => total + point[j], 0) ?? 0;
    const whole = parity ? [...point, Math.floor(sum / 2)] : point;
    if (meets(model, whole)) best = better(best ?? valueAt(model, whole), valueAt(model, whole));
    const next = point.findIndex((value, j) => value < ranges[j][1]);
    if (next < 0) return best;
    point[next]++;
    for (let j = 0; j < next; j++) point[j] = ranges[j][0];
  }
}
