import type { Fraction } from '@bimod/rational';
import { maximumStableSet, minimumOddCut, parityAssignment, parityFlow, shortestOddCycle } from '@bimod/solver';
import type { GraphProblem } from './graph-problems.js';

/** Solves a problem with a parity rule by the function for its kind, without a model. */
export function solveOnGraph({ kind, graph, residue }: GraphProblem): { status: string; objective?: Fraction } {
  const rule = { parity: 'weight', total: residue === 1 ? 'odd' : 'even' } as const;
  const workers = (): string[] => graph.filterNodes((_, { supply }) => supply > 0);
  const result = {
    cycle: () => shortestOddCycle(graph, { length: 'cost', parity: 'weight' }),
    flow: () => parityFlow(graph, { supply: 'supply', cost: 'cost', capacity: 'capacity', ...rule }),
    assignment: () => parityAssignment(graph, workers(), { cost: 'cost', ...rule }),
    cut: () => minimumOddCut(graph, { capacity: 'cost', parity: 'weight' }),
    'stable-set': () => maximumStableSet(graph, { weight: 'weight' }),
  }[kind]();
  if (result.status !== 'optimal') return result;
  const { status } = result;
  if ('length' in result) return { status, objective: result.length };
  if ('capacity' in result) return { status, objective: result.capacity };
  return { status, objective: 'cost' in result ? result.cost : result.weight };
}
