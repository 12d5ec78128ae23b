import { InputError, TimeLimitError } from '@bimod/control';
import { Fraction } from '@bimod/rational';
import { solveOnGraph } from '@bimod/testkit/applications';
import { generateModel, type ModelFamily } from '@bimod/testkit/model-families';
import { Random, times } from '@bimod/testkit/random';
import { allSubsets } from '@bimod/testkit/set-functions';
import { allCuts, allCycles, costOf, leastOf, smallGraph, type SmallGraph } from '@bimod/testkit/small-graphs';
import fc from 'fast-check';
import { MultiGraph } from 'graphology';
import { assert, describe, expect, it } from 'vitest';
import {
  maximumStableSet,
  minimumOddCut,
  minimumTCut,
  type OddCycle,
  parityAssignment,
  parityFlow,
  shortestOddCycle,
  solve,
} from '../src/index.js';

function holds(check: (random: Random) => void, numRuns = 200): void {
  const property = fc.property(fc.integer(), (seed) => check(new Random(seed)));
  fc.assert(property, { numRuns });
}

const isOdd = (value: number): boolean => value % 2 !== 0;
const weightOf = (graph: SmallGraph, edge: string): number => graph.getEdgeAttribute(edge, 'weight');

function fromPairs(pairs: string[]): MultiGraph {
  const graph = new MultiGraph();
  for (const pair of pairs) graph.mergeEdgeWithKey(pair, pair[0], pair[1], { cost: 1 });
  return graph;
}

describe('against enumeration', () => {
  it('shortestOddCycle', () => {
    holds((random) => {
      const graph = smallGraph(random);
      const cycles = allCycles(graph);
      const lengthOf = (parity?: string): Fraction | undefined => {
        const result = shortestOddCycle(graph, { length: 'cost', parity });
        return result.status === 'optimal' ? result.length : undefined;
      };
      expect(lengthOf()).toEqual(leastOf(cycles.filter(({ edges }) => isOdd(edges.length))));
      expect(lengthOf('weight')).toEqual(leastOf(cycles.filter(({ weight }) => isOdd(weight))));
    });
  });

  it('minimumOddCut and minimumTCut', () => {
    holds((random) => {
      const graph = smallGraph(random);
      const cuts = allCuts(graph);
      const [source, sink] = graph.nodes();
      const odd = cuts.filter(({ nodes }) => nodes.includes(source) && !nodes.includes(sink) && isOdd(nodes.length));
      expect(minimumOddCut(graph, { capacity: 'cost', source, sink })).toMatchObject({ capacity: leastOf(odd) });

      const terminals = random.shuffled(graph.nodes()).slice(0, 2 * random.between(1, graph.order >> 1));
      const splitting = cuts.filter(({ nodes }) => isOdd(nodes.filter((node) => terminals.includes(node)).length));
      expect(minimumTCut(graph, terminals, { capacity: 'cost' })).toMatchObject({ capacity: leastOf(splitting) });
    });
  });

  it('parityFlow', () => {
    const outcomes = new Set<string>();
    holds((random) => {
      const graph = smallGraph(random, 5);
      const edges = graph.edges();
      const bounds = edges.map((edge) => {
        const upper = random.between(0, 2);
        if (graph.isUndirected(edge)) return [-upper, upper];
        graph.updateEdgeAttribute(edge, 'cost', (cost) => new Fraction(cost ?? 0).mul(random.sign()));
        return [upper - random.below(3), upper];
      });
      const flows = bounds.reduce<number[][]>(
        (list, [lower, upper]) => list.flatMap((flow) => times(upper - lower + 1, (k) => [...flow, lower + k])),
        [[]],
      );
      const way = (edge: string, node: string): number =>
        +(graph.source(edge) === node) - +(graph.target(edge) === node);
      const balance = (flow: number[]): number[] =>
        graph.mapNodes((node) => flow.reduce((sum, amount, k) => sum + amount * way(edges[k], node), 0));
      const supply = balance(random.pick(flows).map((amount) => amount + Number(random.chance(0.1))));
      const price = (flow: number[]): Fraction =>
        edges.reduce((sum, edge, k) => {
          return sum.add(costOf(graph, [edge]).mul(graph.isUndirected(edge) ? Math.abs(flow[k]) : flow[k]));
        }, new Fraction(0));
      const total = random.pick(['odd', 'even'] as const);
      const feasible = flows.filter((flow) => String(balance(flow)) === String(supply));
      const allowed = feasible.filter(
        (flow) =>
          isOdd(flow.reduce((sum, amount, k) => sum + amount * weightOf(graph, edges[k]), 0)) === (total === 'odd'),
      );

      const result = parityFlow(graph, {
        lower: (edge) => (graph.isUndirected(edge) ? 0 : bounds[edges.indexOf(edge)][0]),
        capacity: (edge) => bounds[edges.indexOf(edge)][1],
        supply: (node) => supply[graph.nodes().indexOf(node)],
        parity: 'weight',
        total,
      });
      outcomes.add(result.status === 'infeasible' ? result.reason : result.status);
      if (allowed.length === 0) {
        expect(result).toEqual({ status: 'infeasible', reason: feasible.length > 0 ? 'congruence' : 'relaxation' });
        return;
      }
      assert(result.status === 'optimal');
      const flow = edges.map((edge) => Number(result.flow.get(edge)));
      expect(allowed.map(String)).toContain(String(flow));
      expect([price(flow), leastOf(allowed.map((other) => ({ cost: price(other) })))]).toEqual([
        result.cost,
        result.cost,
      ]);
    }, 400);
    expect(outcomes).toEqual(new Set(['optimal', 'relaxation', 'congruence']));
  });

  it('parityAssignment', () => {
    holds((random) => {
      const graph = smallGraph(random, 20);
      const workers = graph.nodes().slice(0, random.between(0, (graph.order + 1) >> 1));
      const isStray = (from: string, to: string): boolean =>
        from !== to && workers.includes(from) === workers.includes(to);
      for (const edge of graph.filterEdges((_, __, from, to) => isStray(from, to))) graph.dropEdge(edge);
      graph.updateEachEdgeAttributes((_, { cost, weight }) => ({ cost: cost.mul(random.sign()), weight }));
      const total = random.pick(['odd', 'even'] as const);
      const isFree = (edge: string, taken: string[]): boolean =>
        !graph.isSelfLoop(edge) &&
        !taken.some((other) => graph.extremities(other).some((end) => graph.hasExtremity(edge, end)));
      const allowed = workers
        .reduce<string[][]>(
          (list, worker) =>
            list.flatMap((taken) =>
              graph.edges(worker).flatMap((edge) => (isFree(edge, taken) ? [[...taken, edge]] : [])),
            ),
          [[]],
        )
        .filter((edges) => isOdd(edges.reduce((sum, edge) => sum + weightOf(graph, edge), 0)) === (total === 'odd'));

      const result = parityAssignment(graph, workers, { parity: 'weight', total });
      expect(result.status).toBe(allowed.length > 0 ? 'optimal' : 'infeasible');
      if (result.status !== 'optimal') return;
      expect(allowed.map((edges) => edges.toSorted())).toContainEqual(result.edges.toSorted());
      expect(result.cost).toEqual(costOf(graph, result.edges));
      expect(result.cost).toEqual(leastOf(allowed.map((edges) => ({ cost: costOf(graph, edges) }))));
      const ends = (edge: string): string[] => graph.extremities(edge).sort((end) => (workers.includes(end) ? -1 : 1));
      expect([...result.jobs]).toEqual(result.edges.map(ends));
    }, 400);
  });

  it('maximumStableSet, or two disjoint odd cycles', () => {
    const outcomes = new Set<string>();
    holds((random) => {
      const graph = new MultiGraph<{ weight: number }>();
      const order = random.between(1, 10);
      const least = random.pick([-3, 6]);
      times(order, (node) => graph.addNode(node, { weight: random.between(least, 8) }));
      times(random.below(3 * order), () => graph.addEdge(random.below(order), random.below(order)));
      graph.filterEdges((edge) => graph.isSelfLoop(edge) && random.chance(0.8)).forEach((edge) => graph.dropEdge(edge));
      const result = maximumStableSet(graph);
      outcomes.add(result.status);
      if (result.status === 'disjoint-odd-cycles') {
        const joins = ({ nodes, edges }: OddCycle): boolean =>
          edges.every((edge, k) => graph.opposite(nodes[k], edge) === nodes[(k + 1) % nodes.length]);
        const nodes = result.cycles.flatMap((cycle) => cycle.nodes);
        expect(result.cycles.every((cycle) => isOdd(cycle.edges.length) && joins(cycle))).toBe(true);
        expect(new Set(nodes).size).toBe(nodes.length);
        return;
      }
      const worth = (nodes: string[]): number =>
        nodes.reduce((sum, node) => sum + graph.getNodeAttribute(node, 'weight'), 0);
      const stable = allSubsets(order)
        .filter((inside) => !graph.someEdge((_, __, from, to) => inside[+from] + inside[+to] === 2))
        .map((inside) => graph.filterNodes((node) => inside[+node] === 1));
      expect(stable.map(String)).toContain(String(result.nodes));
      expect([worth(result.nodes), Math.max(...stable.map(worth))]).toEqual(times(2, () => result.weight.valueOf()));
    }, 400);
    expect(outcomes.size).toBe(2);
  });
});

describe('against solve on the model', () => {
  it.each<[ModelFamily, number]>([
    ['odd-cycle', 4],
    ['no-odd-cycle', 2],
    ['random-odd-cycle', 80],
    ['t-cut', 8],
    ['directed-odd-cut', 8],
    ['parity-flow', 40],
    ['parity-assignment', 60],
    ['stable-set', 6],
  ])('%s', (family, size) => {
    for (let seed = 1; seed <= 8; seed++) {
      const { model, problem } = generateModel(family, size, seed);
      assert(problem);
      const expected = solve(model);
      const objective = expected.status === 'optimal' ? expected.objective : undefined;
      expect(solveOnGraph(problem)).toEqual({ status: expected.status, objective });
    }
  });
});

describe('a flow with a negative cycle and no limit', () => {
  const graph = fromPairs(['ab', 'ba']);

  it('is unbounded if some flow obeys the rule', () => {
    const result = parityFlow(graph, { cost: () => -1, total: 'even' });
    expect(result.status === 'unbounded' && result.cycle.sort()).toEqual(['ab', 'ba']);
  });

  it('is infeasible if none does', () => {
    expect(parityFlow(graph, { cost: () => -1 })).toEqual({ status: 'infeasible', reason: 'congruence' });
  });
});

describe('arguments', () => {
  const graph = fromPairs(['ab', 'bc', 'ca']);

  it.each<[string, () => unknown]>([
    ['"bc"', () => shortestOddCycle(graph, { length: (edge) => (edge === 'bc' ? -1 : 1) })],
    ['"z"', () => minimumTCut(graph, ['a', 'z'])],
    ['not 3', () => minimumTCut(graph, ['a', 'b', 'c', 'c'])],
    ['"ca"', () => parityFlow(graph, { capacity: (edge) => (edge === 'ca' ? 1.5 : 1) })],
    ['"ab"', () => parityFlow(graph, { parity: () => NaN })],
    ['uneven', () => parityFlow(graph, { total: 'uneven' as 'odd' })],
    ['"bc"', () => parityAssignment(graph, ['a'])],
    ['"b"', () => maximumStableSet(graph, { weight: (node) => (node === 'b' ? 'heavy' : 1) })],
  ])('that cannot be used are named: %s', (name, call) => {
    expect(call).toThrow(InputError);
    expect(call).toThrow(name);
  });

  it('may hold a time limit', () => {
    expect(() => parityFlow(graph, { timeLimit: 0 })).toThrow(TimeLimitError);
    expect(() => maximumStableSet(graph, { timeLimit: 0 })).toThrow(TimeLimitError);
  });
});
