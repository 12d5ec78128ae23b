import { add, type Int } from '@bimod/rational';
import { times } from '@bimod/testkit/random';
import type { CapacitatedDigraph } from '../src/cuts/types.js';

/** Every set of nodes, as 1 or 0 for each node. */
export const allSides = (nodes: number): Uint8Array[] =>
  times(2 ** nodes, (bits) => new Uint8Array(nodes).map((_, node) => (bits >> node) & 1));

/** The capacity of the arcs that leave a set of nodes. */
export const capacityOf = ({ tail, head, capacity }: CapacitatedDigraph, inside: Uint8Array): Int =>
  tail.reduce<Int>((sum, from, a) => (inside[from] > inside[head[a]] ? add(sum, capacity[a]) : sum), 0);
