import { Run } from '@bimod/control/internal';
import { type Constraint, createModel, type Model, type Result, type Variable } from '@bimod/model';
import { add, compare, divide, type Exact, multiply, subtract, toFraction } from '@bimod/rational';
import { generateModel } from '@bimod/testkit/model-families';
import { PARITY_FAMILIES, PARITY_PROBLEMS, withQuotients } from '@bimod/testkit/parity-families';
import { type Random, times } from '@bimod/testkit/random';
import { seenOverSeeds } from '@bimod/testkit/seeds';
import { checkCertificate } from '@bimod/verify/internal';
import { describe, expect, it, vi } from 'vitest';
import { proofHolds } from '../src/check/proofs.js';
import { Piece } from '../src/classify/piece.js';
import { parity } from '../src/engines/parity.js';
import { mayBeAllRules } from '../src/engines/parity/find-rules.js';
import { parityHooks, provingHooks } from '../src/engines/parity/hooks.js';
import { loadGuide } from '../src/guide/highs.js';
import { optimize } from '../src/index.js';
import { proveBound } from '../src/search/prove.js';
import { search } from '../src/search/search.js';
import { Task } from '../src/task.js';
import { liar } from './search/liar.js';

const dot = ({ variables, coefficients }: Constraint, point: readonly Exact[]): Exact =>
  variables.reduce<Exact>((sum, j, k) => add(sum, multiply(coefficients[k], point[j])), 0);

const within = (value: Exact, { lower, upper }: Constraint | Variable): boolean =>
  compare(lower, value) <= 0 && compare(value, upper) <= 0;

const objectiveOf = ({ variables, constant }: Model, point: readonly Exact[]): Exact =>
  variables.reduce((sum, { cost }, j) => add(sum, multiply(cost, point[j])), constant);

const isFeasible = ({ variables, constraints }: Model, point: readonly Exact[]): boolean =>
  variables.every((variable, j) => typeof point[j] !== 'object' && within(point[j], variable)) &&
  constraints.every((row) => within(dot(row, point), row));

/** Tries all whole values of the variables named x. Each later one is the last of an equation, which decides it. */
function bruteForce(model: Model): Exact | undefined {
  let points: Exact[][] = [[]];
  model.variables.forEach(({ name, lower, upper }, j) => {
    const own = model.constraints.find(({ variables }) => variables.at(-1) === j) as Constraint;
    const valuesAt = (point: Exact[]): Exact[] =>
      name.startsWith('x')
        ? times(Number(subtract(upper, lower)) + 1, (step) => add(lower, step))
        : [divide(subtract(own.lower, dot(own, [...point, 0])), own.coefficients[own.variables.length - 1])];
    points = points.flatMap((point) => valuesAt(point).map((value) => [...point, value]));
  });
  const objectives = points.filter((point) => isFeasible(model, point)).map((point) => objectiveOf(model, point));
  return objectives.sort(compare).at(model.sense === 'min' ? 0 : -1);
}

/** Rules in every spelling, and now and then a flaw: a missing row, or a quotient with a bound too tight. */
function randomRules(random: Random, count: number, wide: number): Model {
  const cost = (): Exact => divide(random.between(-6, 9), random.pick([1, 1, 3]));
  const variables = times(count, (j): Variable => {
    const lower = j < wide ? random.between(-3, 2) : 0;
    return { name: `x${j}`, cost: cost(), lower, upper: lower + (j < wide ? random.between(1, 3) : 1), integer: true };
  });
  const constraints: Constraint[] = [];
  const addRow = (members: number[], entries: number[], lower: number, upper: number): void => {
    const factor = divide(random.pick([1, 1, -1, 3, -2]), random.pick([1, 1, 4]));
    const sides = [multiply(lower, factor), multiply(upper, factor)].sort(compare);
    const coefficients = entries.map((entry) => multiply(entry, factor));
    constraints.push({
      name: `r${constraints.length}`,
      variables: members,
      coefficients,
      lower: sides[0],
      upper: sides[1],
    });
  };
  times(random.between(2, count - 1), (rule) => {
    const residue = random.below(2);
    if (random.chance(0.3)) {
      const members = random.sample(random.between(2, 4), count - wide).map((j) => wide + j);
      for (let pattern = 0; pattern < 1 << members.length; pattern++) {
        const bits = members.map((_, k) => (pattern >> k) & 1);
        const ones = bits.filter(Boolean).length;
        if (ones % 2 !== residue && random.chance(0.98))
          addRow(
            members,
            bits.map((bit) => 2 * bit - 1),
            -Infinity,
            ones - 1,
          );
      }
      return;
    }
    const members = random.sample(random.between(1, 4), count);
    const entries = members.map((_, k) => (k === 0 ? 1 : random.pick([1, 1, 1, -1, 3, 4])));
    const [lower, upper] = random.chance(0.05) ? [0, 1] : [random.pick([-Infinity, -40]), random.pick([Infinity, 40])];
    addRow([...members, variables.length], [...entries, 2 * random.sign()], residue, residue);
    variables.push({ name: `q${rule}`, cost: random.chance(0.1) ? cost() : 0, lower, upper, integer: true });
  });
  return { sense: random.pick(['min', 'max'] as const), constant: cost(), variables, constraints };
}

describe('the engine', () => {
  it('agrees with brute force wherever it takes a model', () => {
    const seen = seenOverSeeds(200, (random) => {
      const model = randomRules(random, random.between(5, 7), random.below(3));
      const task = new Task({});
      const outcome = parity(new Piece(model, task.run), task.run)?.solve(task);
      if (!outcome) return 'declined';
      const best = bruteForce(model);
      if (outcome.status !== 'optimal') expect([outcome.status, best]).toEqual(['infeasible', undefined]);
      else expect([isFeasible(model, outcome.point), objectiveOf(model, outcome.point)]).toEqual([true, best]);
      if (best !== undefined)
        expect(compare(task.standing().bound ?? best, best) * (model.sense === 'min' ? 1 : -1)).not.toBe(1);
      if (outcome.status !== 'infeasible' || !outcome.proof) return outcome.status;
      expect(proofHolds(model, outcome.proof, 'congruence')).toBe(true);
      return 'infeasible, with a proof';
    });
    expect(seen).toEqual(['declined', 'infeasible', 'infeasible, with a proof', 'optimal']);
  });

  it.each(['parity-flow', 't-cut', 'stable-set', 'odd-cycle'] as const)('says no to %s at a glance', (family) => {
    expect(mayBeAllRules(generateModel(family, 6, 1).model)).toBe(false);
  });
});

describe('the front door', () => {
  const polynomial = (result: Result): boolean =>
    result.polynomial && result.route.some((step) => /parity rules/.test(step));

  it.each([
    ['syndrome', 4],
    ['postman', 16],
    ['code-distance', 4],
    ['spin-glass', 4],
    ['lights-out', 4],
    ['decoding', 24],
  ] as const)('answers %s as the plain search does', async (family, size) => {
    const model = PARITY_FAMILIES[family](size, 3);
    const task = new Task({});
    await task.loadGuide();
    const searched = search(model, task);
    const result = await optimize(model);
    expect(polynomial(result)).toBe(true);
    expect(result.status).toBe(searched.status);
    if (searched.status === 'optimal')
      expect(result).toMatchObject({ objective: toFraction(objectiveOf(model, searched.point)) });
  });

  it('takes congruences, and finds a ray where a variable gains without end', async () => {
    const congruences = {
      first: { terms: { a: 1, b: 1 }, residue: 1, modulus: 2 },
      second: { terms: { b: 3, c: 1 }, residue: 5, modulus: 2 },
    };
    const bounded = await optimize({ objective: { a: 2, b: 5, c: 2 }, congruences });
    expect([bounded, polynomial(bounded)]).toMatchObject([{ objective: toFraction(4) }, true]);
    const unbounded = await optimize({ objective: { a: 2, b: -1 }, congruences });
    expect([unbounded.status, polynomial(unbounded)]).toEqual(['unbounded', true]);
  });

  it('takes exclusive ors whose results are continuous', async () => {
    const bonds = ['ab', 'bc', 'ca', 'cd', 'da'];
    const rows = bonds.flatMap((bond) =>
      [
        [1, -1, -1, 0],
        [-1, 1, -1, 0],
        [-1, -1, 1, 0],
        [1, 1, 1, 2],
      ].map(
        ([own, first, second, upper], k) =>
          [bond + k, { terms: { [bond]: own, [bond[0]]: first, [bond[1]]: second }, upper }] as const,
      ),
    );
    const model = createModel({
      sense: 'max',
      objective: { ab: 3, bc: 2, ca: 4, cd: -1, da: 2 },
      variables: Object.fromEntries(bonds.map((bond) => [bond, { integer: false }])),
      constraints: Object.fromEntries(rows),
    });
    const result = await optimize(model);
    expect([result, polynomial(result)]).toMatchObject([{ objective: toFraction(9) }, true]);
  });

  it.each([1, 2])('ends with the same optimum when both first turns run out (%i)', async (seed) => {
    const model = PARITY_FAMILIES.decoding(100, seed);
    const task = new Task({});
    await task.loadGuide();
    const plan = parity(new Piece(model, task.run), task.run);
    const whole = plan?.solve(task);
    const attempt = task.run.attempt.bind(task.run);
    vi.spyOn(task.run, 'attempt').mockImplementation((steps, work) => attempt(steps < Infinity ? 0 : steps, work));
    const first = plan?.solve(task);
    const second = first?.status === 'obstacle' ? first.next?.solve(task) : undefined;
    if (whole?.status !== 'optimal' || second?.status !== 'optimal') throw new Error('an error was planted');
    expect(objectiveOf(model, second.point)).toBe(objectiveOf(model, whole.point));
  });

  it('draws the join with the names of the model', async () => {
    const result = await optimize(PARITY_FAMILIES.postman(8, 1), { explain: true });
    if (result.status !== 'optimal') throw new Error('a postman always has a tour');
    const ones = [...result.values]
      .filter(([name, value]) => name.startsWith('x') && value.equals(1))
      .map(([name]) => name);
    expect(result.block?.arcs.filter(({ marked }) => marked).map(({ name }) => name)).toEqual(ones);
    expect(result.block).toMatchObject({ kind: 'join', nodeNames: times(8, (i) => `rule${i}`) });
  });
});

describe('the hooks', () => {
  it('keep the optimum of rules with another row beside them', async () => {
    const task = new Task({});
    await task.loadGuide();
    const used = new Set<string>();
    const seen = seenOverSeeds(30, (random) => {
      const rules = randomRules(random, 8, random.below(2));
      const coefficients = times(8, () => random.between(1, 9));
      const budget = { name: 'budget', variables: times(8, (j) => j), coefficients, lower: 12, upper: 24 };
      const model = { ...rules, constraints: [...rules.constraints, budget] };
      const { propagate, separate, suggest } = parityHooks(model, new Run());
      const outcome = search(model, task, {
        propagate: (box) => propagate?.(box) ?? true,
        separate(values, depth) {
          const cuts = separate?.(values, depth) ?? [];
          if (cuts.length > 0) used.add('cuts');
          return cuts;
        },
        suggest(...given) {
          const point = suggest?.(...given);
          if (point && isFeasible(model, point)) used.add('points');
          return point;
        },
      });
      expect(outcome.status === 'optimal' ? objectiveOf(model, outcome.point) : undefined).toEqual(bruteForce(model));
      return outcome.status;
    });
    expect([...seen, ...[...used].sort()]).toEqual(['infeasible', 'optimal', 'cuts', 'points']);
  });
});

describe('the cuts in a proof', async () => {
  const highs = await loadGuide();

  /** Has the checker pass the proof, and says where it derives cuts: by a rounding that the very next step adds to. */
  function proveWithCuts(model: Model, optimum: Exact | undefined, random: Random): string {
    const task = new Task({});
    task.guide = random.chance(0.3) ? liar(highs, 0.05, random) : highs;
    const certificate = proveBound(model, optimum, task, provingHooks(model, task.run));
    checkCertificate(model, certificate, optimum);
    const { steps } = certificate;
    const last = steps.findLastIndex((step, k) => step[0] === 'round' && !step[2] && steps[k + 1]?.[0] === 'sum');
    return last < 0
      ? 'nowhere'
      : steps.slice(0, last).some(([rule]) => rule === 'split')
        ? 'in a branch'
        : 'at the root';
  }

  it('hold for rules in every spelling', () => {
    const seen = seenOverSeeds(100, (random) => {
      const model = randomRules(random, 9, random.below(3));
      return proveWithCuts(model, bruteForce(model), random);
    });
    expect(seen).toEqual(expect.arrayContaining(['at the root', 'nowhere']));
  });

  it('are derived anew in each branch of a code with no graph', () => {
    const seen = seenOverSeeds(4, (random) => {
      const { rules, ...code } = PARITY_PROBLEMS.decoding(80, random);
      // A word far from the code needs a search.
      const hidden = code.costs.map(() => random.below(2));
      const residues = rules.map((members) => members.reduce((sum, j) => sum ^ hidden[j], 0));
      const model = withQuotients({ ...code, rules, residues });
      const task = new Task({});
      task.guide = highs;
      const outcome = parity(new Piece(model, task.run), task.run)?.solve(task);
      if (outcome?.status !== 'optimal') throw new Error('a word was planted');
      return proveWithCuts(model, objectiveOf(model, outcome.point), random);
    });
    expect(seen).toContain('in a branch');
  });
});
