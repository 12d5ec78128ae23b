import { type Case, jobsFor } from '../cases.js';
import { caseTable, count, figure, time } from '../report/format.js';
import type { Section } from './section.js';

const FUNCTIONS = [50, 500].map((size): Case => ({ kind: 'function', family: 'cut-function', size }));

export const submodular: Section = {
  jobs: jobsFor(FUNCTIONS, ['minimize', 'max-flow']),
  report: (rows) => ({
    table: caseTable(rows(FUNCTIONS), {
      Minimum: (row) => row.of('minimize')?.answer ?? '',
      Calls: (row) => count(row.of('minimize')?.calls),
      'Minimised and proved, s': (row) => time(row, 'minimize', 'inner'),
      'Maximum flow, s': (row) => time(row, 'max-flow', 'inner'),
      Ratio: (row) => figure(row.inner('minimize') / row.inner('max-flow'), '×'),
    }),
    targets: [],
  }),
};
