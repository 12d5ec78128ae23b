import { jobsAlong, largest, models, type Program } from '../cases.js';
import { caseTable, count, memory, MISSING, speedup, time } from '../report/format.js';
import { plot } from '../report/plot.js';
import type { Row } from '../results.js';
import { OVER_HIGHS } from './models.js';
import type { Section } from './section.js';

export const MODULO_THREE = [
  models('mod3-flow', 100, 1000),
  models('mod3-circulation', 30, 300),
  models('mod3-circulation-feasibility', 30, 300),
  models('mod3-cut', 3, 15),
  models('mod3-sums', 4, 40),
  models('mod3-conetwork', 100, 1000),
];

const SOLVERS: Program[] = ['bimod', 'highs'];

function route(row: Row): string {
  const polynomial = row.of('bimod')?.polynomial;
  return polynomial === undefined ? MISSING : polynomial ? 'polynomial' : 'search';
}

export const moduloThree: Section = {
  jobs: jobsAlong(MODULO_THREE, SOLVERS),
  report(rows) {
    const large = { work: 'Congruence modulo 3, at the largest size', rows: rows(MODULO_THREE.map(largest)) };
    const table = caseTable(
      rows(MODULO_THREE.flat()),
      {
        Variables: ({ facts }) => count(facts?.columns),
        Answer: (row) => row.of('bimod')?.answer ?? '',
        'bimod, s': (row) => time(row, 'bimod'),
        'HiGHS, s': (row) => time(row, 'highs'),
        'HiGHS ÷ bimod': (row) => speedup(row, 'highs'),
        'Peak MB, in that order': (row) => memory(row, SOLVERS),
        Route: route,
      },
      ['Route'],
    );
    return {
      table,
      targets: [{ ...large, ...OVER_HIGHS, over: 'each', atLeast: 1 }],
      plot: plot(MODULO_THREE.map(rows), SOLVERS),
    };
  },
};
