import type { Case, Job } from '../cases.js';
import type { Target } from '../report/targets.js';
import type { Row } from '../results.js';

export type Rows = (items: readonly Case[]) => Row[];

export interface Findings {
  /** In Markdown. */
  readonly table: string;
  readonly targets: readonly Target[];
  /** In SVG. */
  readonly plot?: string;
}

/** One question that the benchmark asks: what it runs for that, and what it makes of the results. */
export interface Section {
  readonly jobs: readonly Job[];
  readonly report: (rows: Rows) => Findings;
}
