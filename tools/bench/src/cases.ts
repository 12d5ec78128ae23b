import type { MatrixFamily } from '@bimod/testkit/matrix-families';
import type { ModelFamily, Twist } from '@bimod/testkit/model-families';

/** One generated input. */
export type Case =
  | { readonly kind: 'model'; readonly family: ModelFamily; readonly size: number; readonly twist?: Twist }
  | { readonly kind: 'matrix'; readonly family: MatrixFamily; readonly size: number }
  | { readonly kind: 'function'; readonly family: 'cut-function'; readonly size: number };

export const PEERS = ['highs', 'cbc', 'cmr'] as const;
export type Peer = (typeof PEERS)[number];

/** Calls into the libraries, timed inside a fresh process. */
export type Probe = 'graph-function' | 'solve-call' | 'recognize' | 'minimize' | 'max-flow';

export type Program = 'bimod' | 'node' | 'read' | Probe | Peer;

/** One program on one case. */
export interface Job {
  readonly item: Case;
  readonly program: Program;
  /** It only fills in a plot, so a peer gets a quarter of the time for it, and gets to it last. */
  readonly spare?: boolean;
}

export const isPeer = (program: Program): program is Peer => PEERS.includes(program as Peer);

export function label(item: Case): string {
  return [item.family, item.size, ...('twist' in item && item.twist ? [item.twist] : [])].join('-');
}

/** Some families are both models and matrices. */
export const caseKey = (item: Case): string => `${item.kind}-${label(item)}`;

export const jobKey = ({ item, program }: Job): string => `${caseKey(item)} ${program}`;

/** The cases of one family, by ascending size. */
export type Series = readonly Case[];

export const models = (family: ModelFamily, ...sizes: number[]): Series =>
  sizes.map((size) => ({ kind: 'model', family, size }));

export const matrices = (family: MatrixFamily, ...sizes: number[]): Series =>
  sizes.map((size) => ({ kind: 'matrix', family, size }));

export const largest = (series: Series): Case => series[series.length - 1];

export function jobsFor(items: readonly Case[], programs: readonly Program[]): Job[] {
  return items.flatMap((item) => programs.map((program) => ({ item, program })));
}

/** The jobs of whole series. Those between the ends of a series are spare. */
export function jobsAlong(families: readonly Series[], programs: readonly Program[]): Job[] {
  return families.flatMap((series) =>
    jobsFor(series, programs).map((job) => ({ ...job, spare: job.item !== series[0] && job.item !== largest(series) })),
  );
}
