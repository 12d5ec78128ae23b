import { jobsAlong, largest, models, type Peer, type Program, type Series } from '../cases.js';
import { caseTable, count, memory, speedup, time } from '../report/format.js';
import { plot } from '../report/plot.js';
import type { Target } from '../report/targets.js';
import type { Row } from '../results.js';
import type { Section } from './section.js';

const FLOWS = [models('parity-flow', 50, 500, 5000), models('parity-assignment', 50, 500, 5000)];

const CYCLES_AND_CUTS = [
  models('odd-cycle', 3, 16, 50),
  models('no-odd-cycle', 1, 9, 30),
  models('random-odd-cycle', 30, 2000, 20000),
  ...FLOWS,
  models('stable-set', 6, 32, 100),
  models('t-cut', 3, 30, 300),
  models('directed-odd-cut', 3, 10, 100),
];

const SUMS = [
  models('three-sums', 3, 20, 200),
  models('mixed-sums', 4, 30, 300),
  models('big-blocks', 8, 15, 150),
  models('boxed-sums', 4, 10, 100),
];

export const BIMODULAR: readonly Series[] = [...CYCLES_AND_CUTS, ...SUMS];

const SOLVERS: Program[] = ['bimod', 'highs', 'cbc'];
const BOTH: Peer[] = ['highs', 'cbc'];

const bothNeed = (seconds: number, row: Row): boolean => BOTH.every((peer) => row.seconds(peer) >= seconds);

export const OVER_HIGHS = { quantity: 'HiGHS ÷ bimod', ratio: (row: Row): number => row.speedup('highs') };
const OVER_BOTH = { quantity: 'better peer ÷ bimod', ratio: (row: Row): number => row.speedup(...BOTH) };
const UNDER_CBC = { quantity: 'bimod ÷ CBC', ratio: (row: Row): number => 1 / row.speedup('cbc') };

export const bimodular: Section = {
  jobs: jobsAlong(BIMODULAR, SOLVERS),
  report(rows) {
    const all = rows(BIMODULAR.flat());
    const graphs = rows(CYCLES_AND_CUTS.flat());
    const hard = { work: 'Models on which both peers need 60 s or more', rows: all.filter((row) => bothNeed(60, row)) };
    const easy = { work: 'Flows and sums, at the largest size', rows: rows([...FLOWS, ...SUMS].map(largest)) };
    const slow = { work: 'Cycles and cuts on which both need 30 s', rows: graphs.filter((row) => bothNeed(30, row)) };
    const targets: Target[] = [
      { ...hard, ...OVER_BOTH, over: 'each', atLeast: 30 },
      { ...hard, ...OVER_BOTH, over: 'mean', atLeast: 100 },
      { ...easy, ...OVER_HIGHS, over: 'each', atLeast: 1 },
      { ...easy, ...UNDER_CBC, over: 'mean', atMost: 2 },
      { work: 'Cycles and cuts, at all sizes', rows: graphs, ...OVER_HIGHS, over: 'each', atLeast: 1 },
      { ...slow, ...OVER_BOTH, over: 'each', atLeast: 30 },
    ];
    const table = caseTable(all, {
      Variables: ({ facts }) => count(facts?.columns),
      Answer: (row) => row.of('bimod')?.answer ?? '',
      'bimod, s': (row) => time(row, 'bimod'),
      'HiGHS, s': (row) => time(row, 'highs'),
      'CBC, s': (row) => time(row, 'cbc'),
      'HiGHS ÷ bimod': (row) => speedup(row, 'highs'),
      'CBC ÷ bimod': (row) => speedup(row, 'cbc'),
      'Peak MB, in that order': (row) => memory(row, SOLVERS),
    });
    return { table, targets, plot: plot(BIMODULAR.map(rows), SOLVERS) };
  },
};
