import { InputError } from '@bimod/control';
import type { AbstractGraph } from 'graphology-types';

/** The keys as graphology spells them. `role` names one in the error if it is not a node. */
export function nodeSet(graph: AbstractGraph, keys: Iterable<string | number>, role: string): Set<string> {
  if (typeof graph?.hasNode !== 'function') throw new InputError('the graph must be a graphology graph');
  if (typeof keys !== 'object' || !keys?.[Symbol.iterator]) throw new InputError(`the ${role}s must be a list of keys`);
  const set = new Set(Array.from(keys, String));
  for (const key of set) {
    if (!graph.hasNode(key)) throw new InputError(`the ${role} ${JSON.stringify(key)} is not in the graph`);
  }
  return set;
}
