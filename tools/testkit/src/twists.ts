import type { Constraint, Model } from '@bimod/lp';
import { add, type Exact, multiply, subtract } from '@bimod/rational';
import { isInfinite } from '@bimod/rational/internal';
import { type Random, times } from './random.js';

/** The same problem in disguise. Its optimum is `factor` times that of the plain model. */
export interface Twisted {
  readonly model: Model;
  readonly factor: Exact;
}

/** One constraint for each finite bound, so that the variables can be left free. */
function boundConstraints({ variables }: Model): Constraint[] {
  return variables.flatMap(({ name, lower, upper }, position) => {
    const unit = { variables: [position], coefficients: [1] };
    return [
      ...(isInfinite(lower) ? [] : [{ ...unit, name: `${name}_lower`, lower, upper: Infinity }]),
      ...(isInfinite(upper) ? [] : [{ ...unit, name: `${name}_upper`, lower: -Infinity, upper }]),
    ];
  });
}

/**
 * Substitutes x = U·y, where U is a product of two random shears for each variable. Two more mix in the last
 * variable, the quotient of a congruence, so that no graph and no parity row is left to see.
 */
export function changeVariables(model: Model, random: Random): Twisted {
  const count = model.variables.length;
  const inY = times(count, (x) => new Map<number, Exact>([[x, 1]]));
  const accumulate = (sum: Map<number, Exact>, x: number, factor: Exact): void => {
    for (const [y, entry] of inY[x]) {
      const total = add(sum.get(y) ?? 0, multiply(factor, entry));
      if (total === 0) sum.delete(y);
      else sum.set(y, total);
    }
  };
  const shears = times(2 * count, () => random.sample(2, count));
  shears.push([random.below(count - 1), count - 1], [count - 1, random.below(count - 1)]);
  for (const [x, other] of shears) accumulate(inY[x], other, random.pick([-2, -1, 1, 2]));

  const costs = new Map<number, Exact>();
  model.variables.forEach(({ cost }, x) => accumulate(costs, x, cost));
  const variables = times(count, (y) => {
    return { name: `y${y}`, cost: costs.get(y) ?? 0, lower: -Infinity, upper: Infinity, integer: true };
  });
  const constraints = [...model.constraints, ...boundConstraints(model)].map((constraint) => {
    const terms = new Map<number, Exact>();
    constraint.variables.forEach((x, k) => accumulate(terms, x, constraint.coefficients[k]));
    return { ...constraint, variables: [...terms.keys()], coefficients: [...terms.values()] };
  });
  return { model: { ...model, variables, constraints }, factor: 1 };
}

/** Translates every variable by a number of 30 digits and scales the costs by another. */
export function enlargeNumbers(model: Model, random: Random): Twisted {
  const thirtyDigits = (): bigint => BigInt(times(30, (place) => random.between(place === 0 ? 1 : 0, 9)).join(''));
  const factor = thirtyDigits();
  const offsets = model.variables.map(thirtyDigits);
  const moved = (side: Exact, by: Exact): Exact => (isInfinite(side) ? side : add(side, by));

  let constant = multiply(model.constant, factor);
  const variables = model.variables.map((variable, x) => {
    const cost = multiply(variable.cost, factor);
    constant = subtract(constant, multiply(cost, offsets[x]));
    return { ...variable, cost, lower: moved(variable.lower, offsets[x]), upper: moved(variable.upper, offsets[x]) };
  });
  const constraints = model.constraints.map((constraint) => {
    const { coefficients, lower, upper } = constraint;
    const by = constraint.variables.reduce<Exact>((sum, x, k) => add(sum, multiply(coefficients[k], offsets[x])), 0);
    return { ...constraint, lower: moved(lower, by), upper: moved(upper, by) };
  });
  return { model: { ...model, constant, variables, constraints }, factor };
}
