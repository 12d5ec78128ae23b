import { writeModel } from '@bimod/formats';
import { solveRelaxation } from '@bimod/lp';
import { basis } from '@bimod/rational';
import { generateModel } from '@bimod/testkit/model-families';
import { Random, times } from '@bimod/testkit/random';
import { seenOverSeeds } from '@bimod/testkit/seeds';
import { programOver, smallTu, withParity } from '@bimod/testkit/small-programs';
import { changeVariables } from '@bimod/testkit/twists';
import loadHighs from 'highs';
import { describe, expect, it } from 'vitest';
import { solve } from '../src/index.js';

const highs = await loadHighs();

function withHighs(model) {
  const variables = model.variables.map((variable) => ({ ...variable, integer: false }));
  const { Status, Rows, Columns } = highs.solve(writeModel({ ...model, variables }, 'lp'));
  const sides = { LB: ['lower'], UB: ['upper'], FX: ['lower', 'upper'] };
  const tight = (kind, items) =>
    items.flatMap(({ Name, Status }) => (sides[Status] ?? []).map((side) => ({ kind, name: Name, side })));
  return { status: Status, basis: [...tight('constraint', Rows), ...tight('bound', Object.values(Columns))] };
}

const noise = new Random(5);
const anySides = (kind, items) =>
  items.filter(() => noise.chance(0.5)).map(({ name }) => ({ kind, name, side: noise.pick(['lower', 'upper']) }));

describe.each([
  ['our LP solver', { solveRelaxation }],
  ['HiGHS', { solveRelaxation: withHighs }],
  ['an LP solver that gives up', { solveRelaxation: () => ({ status: 'infeasible' }) }],
  [
    'an LP solver that answers at random',
    {
      solveRelaxation: (model) => ({
        status: 'optimal',
        basis: [...anySides('bound', model.variables), ...anySides('constraint', model.constraints)],
      }),
    },
  ],
  ['our choice of a basis', { chooseBasis: basis }],
  ['a choice of rows at random', { chooseBasis: ({ rows }) => ({ rows: times(rows, () => noise.between(-1, rows)) }) }],
])('with %s', (_, part) => {
  it('the answer is that of the default', () => {
    let calls = 0;
    const [[name, implementation]] = Object.entries(part);
    const parts = { [name]: (input) => (calls++, implementation(input)) };
    const seen = seenOverSeeds(200, (random) => {
      const columns = random.between(2, 7);
      const plain = withParity(
        programOver(smallTu(columns, random), columns, { boxed: random.chance(0.5) }, random),
        random,
      );
      const model = random.chance(0.5) ? changeVariables(plain, random).model : plain;
      const [expected, result] = [solve(model), solve(model, { parts })];
      expect([result.status, result.objective]).toEqual([expected.status, expected.objective]);
      return result.status;
    });
    expect(seen).toEqual(['infeasible', 'optimal', 'unbounded']);
    expect(calls).toBeGreaterThan(100);
  });
});

it('finds the pairs of a stable-set model again after a change of variables', () => {
  for (let seed = 1; seed <= 30; seed++) {
    const plain = solve(generateModel('stable-set', 8, seed).model);
    const changed = solve(generateModel('stable-set', 8, seed, 'changed-variables').model);
    expect(changed.route).toContain('flow in the double cover');
    expect(changed).toMatchObject({ status: 'optimal', objective: plain.objective });
  }
});
