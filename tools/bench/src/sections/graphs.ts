import { jobsFor, models } from '../cases.js';
import { caseTable, figure, time } from '../report/format.js';
import type { Target } from '../report/targets.js';
import type { Row } from '../results.js';
import type { Section } from './section.js';

const CYCLES_FLOWS_AND_CUTS = [
  models('odd-cycle', 50),
  models('random-odd-cycle', 20000),
  models('parity-flow', 5000),
  models('parity-assignment', 5000),
  models('t-cut', 300),
  models('directed-odd-cut', 100),
].flat();

const APPLICATIONS = [...CYCLES_FLOWS_AND_CUTS, ...models('stable-set', 100)];

const overLimit = (row: Row): number => row.seconds('bimod') / (row.seconds('read') + row.inner('graph-function'));
const overSolve = (row: Row): number => row.inner('graph-function') / row.inner('solve-call');

/** What it costs to find the graph in a model, and to go through a model at all. */
export const graphFunctions: Section = {
  jobs: jobsFor(APPLICATIONS, ['bimod', 'read', 'graph-function', 'solve-call']),
  report(rows) {
    const limit = { work: 'A cycle, flow or cut model from its file', rows: rows(CYCLES_FLOWS_AND_CUTS) };
    const applications = { work: 'Applications on graphs', rows: rows(APPLICATIONS) };
    const targets: Target[] = [
      { ...limit, quantity: 'bimod ÷ (reading + graph function)', ratio: overLimit, over: 'each', atMost: 4 },
      { ...applications, quantity: 'graph function ÷ `solve`', ratio: overSolve, over: 'each', atMost: 1 },
    ];
    const table = caseTable(rows(APPLICATIONS), {
      'bimod, s': (row) => time(row, 'bimod'),
      'Reading, s': (row) => time(row, 'read'),
      'Graph function, s': (row) => time(row, 'graph-function', 'inner'),
      'bimod ÷ their sum': (row) => figure(overLimit(row), '×'),
      '`solve`, s': (row) => time(row, 'solve-call', 'inner'),
      'Graph function ÷ `solve`': (row) => figure(overSolve(row), '×'),
    });
    return { table, targets };
  },
};
