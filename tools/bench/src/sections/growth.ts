import { type Case, jobsFor, largest, type Series } from '../cases.js';
import { count, figure, table } from '../report/format.js';
import type { Target } from '../report/targets.js';
import type { Row } from '../results.js';
import { MATRICES, NETWORKS } from './matrices.js';
import { MODULO_THREE } from './mod3.js';
import { BIMODULAR } from './models.js';
import type { Rows, Section } from './section.js';
import { TINY } from './start-up.js';

const FAMILIES = [...BIMODULAR, ...MODULO_THREE, ...MATRICES];

/** The last step of each series, which for the bimodular models and the networks is about tenfold. */
const steps = (families: readonly Series[]): Case[] => families.flatMap((series) => series.slice(-2));

const nonzeros = (row: Row): number => row.facts?.nonzeros ?? NaN;

/** By what factor a figure grows from the size before to this one. */
function growthIn(rows: Rows, figureOf: (row: Row) => number): (row: Row) => number {
  return (row) => {
    const [before] = rows(FAMILIES.filter((series) => largest(series) === row.item)[0].slice(-2));
    return figureOf(row) / figureOf(before);
  };
}

export const growth: Section = {
  jobs: [
    ...jobsFor([...TINY, ...steps(FAMILIES)], ['bimod']),
    ...jobsFor(steps(BIMODULAR), ['read']),
    ...jobsFor(steps(NETWORKS), ['recognize']),
  ],
  report(rows) {
    const startUp = rows(TINY)[0].seconds('bimod');
    const size = growthIn(rows, nonzeros);
    const exponent = (figureOf: (row: Row) => number): ((row: Row) => number) => {
      return (row) => Math.log(growthIn(rows, figureOf)(row)) / Math.log(size(row));
    };
    const tenfold = (figureOf: (row: Row) => number): ((row: Row) => number) => {
      return (row) => 10 ** exponent(figureOf)(row);
    };
    const reading = tenfold((row) => row.inner('read'));
    const recognition = tenfold((row) => row.inner('recognize'));
    const memory = tenfold((row) => row.megabytes('bimod'));
    const whole = exponent((row) => row.seconds('bimod'));
    // Within half the start-up time, what is left of a measurement is mostly noise.
    const net = exponent((row) => (row.seconds('bimod') > 1.5 * startUp ? row.seconds('bimod') - startUp : NaN));

    const ends = rows(FAMILIES.map(largest));
    const goal = { rows: ends, quantity: 'factor at 10 times the size', over: 'each', atMost: 13 } as const;
    const targets: Target[] = [
      { work: 'Growth of reading', ratio: reading, ...goal },
      { work: 'Growth of network recognition', ratio: recognition, ...goal },
      { work: 'Growth of memory', ratio: memory, ...goal },
    ];
    const measured = ends.filter((row) => size(row) > 0);
    const columns = {
      Family: ({ item }: Row) => `${item.family} (${item.kind})`,
      Nonzeros: (row: Row) => `${count(Math.round(nonzeros(row) / size(row)))} → ${count(nonzeros(row))}`,
      Reading: (row: Row) => figure(reading(row), '×'),
      Recognition: (row: Row) => figure(recognition(row), '×'),
      Memory: (row: Row) => figure(memory(row), '×'),
      'Exponent, whole process': (row: Row) => figure(whole(row)),
      'Exponent, less start-up': (row: Row) => figure(net(row)),
    };
    return { table: measured.length > 0 ? table(measured, columns) : '', targets };
  },
};
