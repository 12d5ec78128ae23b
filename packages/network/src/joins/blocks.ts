import type { Run } from '@bimod/control';
import type { Digraph } from '@bimod/kit';
import type { Matcher } from './matcher.js';

/** The records of `2 ** CACHED_BITS` nodes fit into a cache of a megabyte or so. */
const CACHED_BITS = 12;
/** At most this share of the edges lead from one block to another. */
const CROSSING = 1 / 16;
/** A block of fewer terminals has too many of them at its rim. */
const FEWEST_TERMINALS = 1000;
/** This share of a block's trees is left for later: the last ones grow far, and would flood its neighbours. */
const LEFT = 1 / 64;

/** Into how many runs of consecutive nodes a graph falls with few edges between them. Without such runs it is 1. */
export function blockCount({ nodes, tail, head }: Digraph): number {
  // By the number of low bits in which their ends differ.
  const edges = new Array<number>(33).fill(0);
  for (let edge = 0; edge < tail.length; edge++) edges[32 - Math.clz32(tail[edge] ^ head[edge])]++;
  let bits = 32;
  for (let crossing = edges[bits]; bits > CACHED_BITS && crossing <= CROSSING * tail.length;) crossing += edges[--bits];
  return Math.ceil(nodes / 2 ** bits);
}

/**
 * The links of a cheapest matching of the terminals, to each other or to the ground. One must exist.
 *
 * Trees that grow at once take turns, so on a large graph each step misses the cache. Hence most trees are matched
 * block by block, and only the rest grow together. The blocks decide the speed alone: a tree may grow into any of them.
 */
export function matchByBlocks(matcher: Matcher, terminals: readonly number[], blocks: number, run: Run): number[] {
  const parts = Math.min(blocks, Math.floor(terminals.length / FEWEST_TERMINALS));
  const count = matcher.reset(parts > 1 ? [...terminals].sort((first, second) => first - second) : terminals);
  if (parts > 1) {
    const size = Math.ceil(count / parts);
    for (let first = 0; first < count; first += size) matcher.grow(first, Math.min(first + size, count), LEFT, run);
  }
  matcher.grow(0, count, 0, run);
  return matcher.matchedLinks();
}
