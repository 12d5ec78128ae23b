import { Run } from '@bimod/control/internal';
import { cheapestPerfectMatching } from '@bimod/network/internal';
import { createDecoder } from '@bimod/parity';
import { processorTime } from '../measure.js';
import { figure, MISSING, table } from '../report/format.js';
import { showGrowth } from './growth.js';
import { asMatching, type JoinInstance, joinInstance, joinOf, SIZES, surfaceCode } from './instances.js';
import { lemon, pymatching, ROUNDS, type Timed } from './peers.js';

const SHOTS = 1000;
/** V8 goes on compiling a short call for many rounds, so they last at least this long. */
const LEAST_MILLISECONDS = 2000;

interface Line {
  readonly name: string;
  readonly own: Timed;
  readonly peer?: Timed;
}

/** The least of several rounds, so without the time in which V8 compiles. */
function timed(work: () => number): Timed {
  let milliseconds = Infinity;
  let optimum = NaN;
  const until = performance.now() + LEAST_MILLISECONDS;
  for (let round = 0; round < ROUNDS || performance.now() < until; round++) {
    milliseconds = Math.min(
      milliseconds,
      processorTime(() => (optimum = work())),
    );
  }
  return { optimum, milliseconds };
}

function show(title: string, peerName: string, lines: Line[]): void {
  const wrong = lines.find(({ own, peer }) => peer && peer.optimum !== own.optimum);
  if (wrong) throw new Error(`${wrong.name}: bimod has ${wrong.own.optimum}, and ${peerName} ${wrong.peer?.optimum}`);
  const columns = {
    [title]: ({ name }: Line) => name,
    'bimod, ms': ({ own }: Line) => figure(own.milliseconds),
    [`${peerName}, ms`]: ({ peer }: Line) => (peer ? figure(peer.milliseconds) : MISSING),
    'bimod over peer': ({ own, peer }: Line) => (peer ? figure(own.milliseconds / peer.milliseconds, '×') : MISSING),
  };
  console.log(`${table(lines, columns)}\n`);
}

function compareMatchings(match: ReturnType<typeof lemon>): void {
  const series = (family: keyof typeof SIZES): { name: string; instance: JoinInstance }[] =>
    SIZES[family].map((size) => ({ name: `${family}-${size}`, instance: joinInstance(family, size, 1) }));
  const grids = series('syndrome');
  for (const graphs of [grids, series('postman')]) {
    const joins = graphs.map(({ name, instance }) => ({
      name,
      own: timed(() => joinOf(instance)),
      peer: match?.(asMatching(instance)),
    }));
    show('T-join, for LEMON as a matching', 'LEMON', joins);
  }
  const matchings = grids.map(({ name, instance }) => ({
    name: `the graph of ${name}`,
    own: timed(() => Number(cheapestPerfectMatching(instance, instance.length, new Run())?.length)),
    peer: match?.(instance),
  }));
  show('Perfect matching of one graph', 'LEMON', matchings);
}

function compareBatches(decodeAll: ReturnType<typeof pymatching>): void {
  const lines = [9, 25].flatMap((distance) =>
    [0.01, 0.08].map((noise) => {
      const { checks, syndromes } = surfaceCode(distance, noise, SHOTS);
      const decoder = createDecoder(checks);
      const weightOf = (syndrome: number[]): number => {
        const result = decoder(syndrome);
        return result.status === 'optimal' ? result.columns.length : NaN;
      };
      return {
        name: `distance ${distance}, ${100 * noise}% flips`,
        own: timed(() => syndromes.reduce((sum, syndrome) => sum + weightOf(syndrome), 0)),
        peer: decodeAll?.(checks, syndromes),
      };
    }),
  );
  show(`${figure(SHOTS)} surface-code syndromes`, 'PyMatching', lines);
}

/** `sources` holds the drivers of the peers, and `folder` takes what is compiled. */
export function compare(sources: string, folder: string, parts: readonly string[]): void {
  if (parts.includes('lemon')) compareMatchings(lemon(sources, folder));
  if (parts.includes('growth')) showGrowth();
  if (parts.includes('pymatching')) compareBatches(pymatching(sources));
}
