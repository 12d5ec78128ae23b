import { InputError, TimeLimitError } from '@bimod/control';
import { Random, times } from '@bimod/testkit/random';
import { MultiGraph } from 'graphology';
import { describe, expect, it } from 'vitest';
import { minCostFlow } from '../src/index.js';

function randomNetwork(random: Random): MultiGraph {
  const graph = new MultiGraph();
  const amount = random.below(3);
  [amount, 0, -amount].forEach((supply, node) => graph.addNode(node, { supply }));
  for (let edge = 0; edge < 5; edge++) {
    const [source, target, capacity] = [random.below(3), random.below(3), random.between(1, 2)];
    if (random.chance(0.3)) graph.addUndirectedEdge(source, target, { capacity, cost: random.below(4) });
    else graph.addEdge(source, target, { capacity, cost: random.between(-2, 3), lower: random.pick([-1, 0, 0, 0, 1]) });
  }
  return graph;
}

/** The cost of a flow by edge, or Infinity if it breaks a rule. */
function costOf(graph: MultiGraph, flow: number[]): number {
  const excess = graph.mapNodes((_, { supply }) => supply);
  const cost = graph.edges().reduce((sum, key, edge) => {
    const { cost: price, capacity, lower = -capacity } = graph.getEdgeAttributes(key);
    excess[Number(graph.source(key))] -= flow[edge];
    excess[Number(graph.target(key))] += flow[edge];
    if (flow[edge] < lower || flow[edge] > capacity) return Infinity;
    return sum + price * (graph.isUndirected(key) ? Math.abs(flow[edge]) : flow[edge]);
  }, 0);
  return excess.every((left) => left === 0) ? cost : Infinity;
}

function pair(edge: object, supply: unknown = 1): MultiGraph {
  const graph = new MultiGraph();
  graph.addNode('a', { supply });
  graph.addNode('b', { supply: `-${String(supply)}` });
  graph.addEdgeWithKey('road', 'a', 'b', edge);
  return graph;
}

describe('minCostFlow', () => {
  it('agrees with trying every flow', () => {
    const random = new Random(1);
    const flows = times(5 ** 5, (code) => times(5, (edge) => (Math.floor(code / 5 ** edge) % 5) - 2));
    const statuses = times(60, () => {
      const graph = randomNetwork(random);
      const best = Math.min(...flows.map((flow) => costOf(graph, flow)));
      const result = minCostFlow(graph);
      if (result.status !== 'optimal') expect([result.status, best]).toEqual(['infeasible', Infinity]);
      else expect([Number(result.cost), costOf(graph, [...result.flow.values()].map(Number))]).toEqual([best, best]);
      return result.status;
    });
    expect(new Set(statuses).size).toBe(2);
  });

  it('is exact for decimals, fractions and long integers', () => {
    const costFor = (cost: unknown, supply: unknown): string | false => {
      const result = minCostFlow(pair({ cost }, supply));
      return result.status === 'optimal' && result.cost.toFraction();
    };
    expect(costFor(0.1, '1/3')).toBe('1/30');
    expect(costFor(10n ** 40n + 1n, 10n ** 30n)).toBe(String(10n ** 70n + 10n ** 30n));
  });

  it('calls a negative cycle unbounded only if there is a flow', () => {
    const graph = pair({ cost: 1 });
    graph.addEdgeWithKey('back', 'b', 'a', { cost: -2 });
    expect(minCostFlow(graph)).toEqual({ status: 'unbounded', cycle: ['road', 'back'] });
    graph.addNode('island');
    const result = minCostFlow(graph, { supply: (node) => ({ a: 1, island: -1 })[node] });
    expect(result).toEqual({ status: 'infeasible', nodes: ['island'] });
  });

  it.each([{}, { cost: NaN }, { cost: Infinity }, { cost: null }, { cost: 'dear' }, { cost: 1, capacity: -1 }])(
    'names the edge that has %o',
    (edge) => {
      expect(() => minCostFlow(pair(edge))).toThrow(InputError);
      expect(() => minCostFlow(pair(edge))).toThrow('road');
    },
  );

  it('refuses a misspelt attribute, supplies that do not balance, and what is not a graph', () => {
    expect(() => minCostFlow(pair({ cost: 1 }), { capacity: 'capacty' })).toThrow(InputError);
    expect(() => minCostFlow(pair({ cost: 1 }), { supply: () => 1 })).toThrow(InputError);
    expect(() => minCostFlow([] as never)).toThrow(InputError);
  });

  it('keeps a time limit', () => {
    expect(() => minCostFlow(pair({ cost: 1 }), { timeLimit: 0 })).toThrow(TimeLimitError);
  });
});
