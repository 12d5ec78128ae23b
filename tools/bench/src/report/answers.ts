import { label, type Program } from '../cases.js';
import type { Row } from '../results.js';
import type { Rows } from '../sections/section.js';

const ANSWERING: Program[] = ['bimod', 'highs', 'cbc', 'cmr', 'graph-function', 'solve-call', 'minimize', 'max-flow'];

/** Each answer given for a case, by who gave it. A twisted model also gets the one that its plain form implies. */
function answers(row: Row, rows: Rows): [string, string][] {
  const given = ANSWERING.map((program): [string, string | undefined] => [program, row.of(program)?.answer]);
  const { item, facts } = row;
  if (item.kind === 'model' && item.twist && facts?.factor) {
    const plain = rows([{ ...item, twist: undefined }])[0].of('bimod')?.answer;
    given.push([
      'the plain model',
      plain?.replace(/^-?\d+$/, (value) => `${BigInt(value) * BigInt(facts.factor ?? 1)}`),
    ]);
  }
  return given.filter((entry): entry is [string, string] => entry[1] !== undefined);
}

export interface Agreement {
  /** In Markdown. */
  readonly text: string;
  /** No program failed, and none contradicts another. */
  readonly sound: boolean;
}

export function compareAnswers(all: readonly Row[], rows: Rows): Agreement {
  const cases = all.map((row) => ({ row, name: label(row.item), given: answers(row, rows) }));
  const compared = cases.filter(({ given }) => given.length > 1);
  const disputed = compared.filter(({ given }) => new Set(given.map(([, answer]) => answer)).size > 1);
  const alone = cases.filter(({ given }) => given.length === 1).map(({ name }) => name);
  const faults = [
    ...disputed.map(
      ({ name, given }) => `${name}: ${given.map(([who, answer]) => `${who} says ${answer}`).join(', ')}`,
    ),
    ...cases.flatMap(({ row, name }) =>
      ANSWERING.filter((program) => row.of(program)?.outcome === 'failed').map((who) => `${name}: ${who} failed`),
    ),
  ];
  const summary = [
    `On ${compared.length} cases there were two or more answers, and on ${compared.length - disputed.length} they agree.`,
    alone.length > 0 ? `Only one program answered on ${alone.join(', ')}.` : '',
  ];
  const text = [summary.join(' '), '', ...faults.map((fault) => `- **${fault}**`)].join('\n').trim();
  return { text, sound: faults.length === 0 };
}
