import { CheckError, InputError, TimeLimitError } from '@bimod/control';
import { Run } from '@bimod/control/internal';
import { flipEnds, support, totalOf } from '@bimod/kit/internal';
import { add, Fraction, type Int, multiply } from '@bimod/rational';
import { type Random, times } from '@bimod/testkit/random';
import { seenOverSeeds } from '@bimod/testkit/seeds';
import { allSubsets } from '@bimod/testkit/set-functions';
import { allCuts, costOf, leastOf, type SmallGraph, smallGraph } from '@bimod/testkit/small-graphs';
import { DirectedGraph, MultiUndirectedGraph, UndirectedGraph } from 'graphology';
import { describe, expect, it } from 'vitest';
import { maximumPlanarCut, minimumTJoin, shortestPostmanTour } from '../src/index.js';
import { blockCount } from '../src/joins/blocks.js';
import { Growth, type JoinGraph } from '../src/joins/growth.js';
import { Matcher } from '../src/joins/matcher.js';
import { checkOddCuts, CutReader } from '../src/joins/odd-cuts.js';
import { cheapestPerfectMatching, TJoins } from '../src/joins/t-join.js';

const run = new Run();

function randomGraph(random: Random, nodes: number, edges: number, least = 0): JoinGraph & { length: Int[] } {
  const reach = random.pick([3, nodes]);
  const most = random.pick([1, 3, 1000]);
  const unit = random.pick([1, 1, 2 ** 30, 2 ** 44, 10n ** 30n]);
  const tail = Int32Array.from(times(edges, () => random.below(nodes)));
  const head = tail.map((node) => (node + random.below(reach + 1)) % nodes);
  const length = times(edges, () => add(multiply(unit, random.between(least * most, most)), random.below(2)));
  return { nodes, tail, head, length };
}

function oddNodes(graph: SmallGraph, edges: readonly string[]): string[] {
  const ends = edges.flatMap((edge) => graph.extremities(edge));
  return graph.filterNodes((node) => ends.filter((end) => end === node).length % 2 === 1);
}

function allJoins(graph: SmallGraph, terminals: string[]) {
  return allSubsets(graph.size)
    .map((inside) => graph.edges().filter((_, edge) => inside[edge]))
    .filter((edges) => JSON.stringify(oddNodes(graph, edges)) === JSON.stringify(terminals))
    .map((edges) => ({ nodes: terminals, edges, cost: costOf(graph, edges) }));
}

function withSigns(graph: SmallGraph, random: Random): SmallGraph {
  graph.updateEachEdgeAttributes((_, own) => ({ ...own, cost: random.chance(0.3) ? own.cost.neg() : own.cost }));
  return graph;
}

describe('the matching', () => {
  it('is proved by its odd cuts, for one set of terminals after another', () => {
    const seen = seenOverSeeds(300, (random) => {
      const nodes = random.between(2, 300);
      const graph = randomGraph(random, nodes, random.between(nodes, 4 * nodes));
      const joins = new TJoins(graph);
      const nested = times(3, () => {
        const share = random.pick([0.03, 0.2, 0.5]);
        const some = Uint8Array.from(graph.tail, () => Number(random.chance(share)));
        const terminals = flipEnds(graph, some, new Uint8Array(nodes));
        const join = joins.cheapest(terminals, run);
        if (join.status !== 'optimal') throw new Error('a join was planted');
        expect(flipEnds(graph, join.chosen, new Uint8Array(nodes)).join('')).toBe(terminals.join(''));
        checkOddCuts(
          graph,
          [...terminals.keys()].filter((node) => terminals[node]),
          join.cuts,
          join.length,
        );
        const around = join.cuts.parent.filter((set) => set > 0);
        return new Set(around).size < around.length;
      });
      return nested.includes(true) ? 'blossoms' : 'none';
    });
    expect(seen).toEqual(['blossoms', 'none']);
  });

  it('finds as short a join block by block as all at once', () => {
    const seen = seenOverSeeds(6, (random) => {
      const graph = randomGraph(random, 9000, random.pick([12_000, 25_000]));
      const some = Uint8Array.from(graph.tail, () => Number(random.chance(0.3)));
      const marks = flipEnds(graph, some, new Uint8Array(graph.nodes));
      const edges = new TJoins(graph).cheapestEdges(support(marks).reverse(), run) ?? [];
      // Numbered at random, the graph has no blocks.
      const renamed = random.shuffled(times(graph.nodes, (node) => node));
      const [tail, head] = [graph.tail, graph.head].map((ends) => ends.map((node) => renamed[node]));
      const mixed = { ...graph, tail, head };
      expect(blockCount(mixed)).toBe(1);
      expect(new TJoins(mixed).cheapest(flipEnds(mixed, some, new Uint8Array(graph.nodes)), run)).toMatchObject({
        length: edges.reduce<Int>((sum, edge) => add(sum, graph.length[edge]), 0),
      });
      return `${blockCount(graph)} blocks`;
    });
    expect(seen).toEqual(['1 blocks', '3 blocks']);
  });

  it('goes on from trees that were stopped anywhere', () => {
    const seen = seenOverSeeds(500, (random) => {
      const nodes = random.between(2, 80);
      const graph = randomGraph(random, nodes, random.between(nodes, 4 * nodes));
      const some = Uint8Array.from(graph.tail, () => Number(random.chance(0.4)));
      const terminals = support(flipEnds(graph, some, new Uint8Array(nodes)));
      const matcher = new Matcher(new Growth(graph, terminals.length));
      const count = matcher.reset(terminals);
      for (let round = 0; round < 6; round++) {
        const first = random.between(0, count);
        matcher.grow(first, random.between(first, count), random.pick([0, 0.3, 0.7, 1]), run);
      }
      matcher.grow(0, count, 0, run);
      const { walks, regions } = matcher.growth;
      const edges = walks.oddEdges(matcher.matchedLinks(), new Uint8Array(graph.tail.length));
      const chosen = Uint8Array.from(graph.tail, (_, edge) => Number(edges.includes(edge)));
      expect(support(flipEnds(graph, chosen, new Uint8Array(nodes)))).toEqual(terminals);
      checkOddCuts(graph, terminals, new CutReader(nodes).read(regions), totalOf(graph.length, chosen));
      return count > 20 ? 'many' : 'few';
    });
    expect(seen).toEqual(['few', 'many']);
  });

  it('starts afresh after a limit has stopped it', () => {
    const seen = seenOverSeeds(20, (random) => {
      const graph = randomGraph(random, 600, 1500);
      const joins = new TJoins(graph);
      const planted = (share: number): Uint8Array =>
        flipEnds(
          graph,
          Uint8Array.from(graph.tail, () => Number(random.chance(share))),
          new Uint8Array(graph.nodes),
        );
      const many = [...planted(0.5).entries()].flatMap(([node, mark]) => (mark ? [node] : []));
      const limited = new Run();
      const first = limited.attempt(random.pick([1, 1e9]), () => joins.cheapestEdges(many, limited));
      const few = planted(0.002);
      expect(joins.cheapest(few, run)).toEqual(new TJoins(graph).cheapest(few, run));
      return first ? 'finished' : 'stopped';
    });
    expect(seen).toEqual(['finished', 'stopped']);
  });

  it('refuses cuts that are even, too wide for an edge, or worth too little', () => {
    const path = { nodes: 3, tail: Int32Array.of(0, 1), head: Int32Array.of(1, 2), length: [1, 2] };
    const check = (width: number[], innermost: number[], total: number) => () =>
      checkOddCuts(path, [0, 2], { parent: [0, 0, 1], width, innermost: Int32Array.from(innermost) }, total);
    expect(check([0, 4, 2], [2, 1, 0], 3)).not.toThrow();
    expect(check([0, 4, 2], [2, 1, 1], 3)).toThrow(CheckError);
    expect(check([0, 3, 3], [2, 1, 0], 3)).toThrow(CheckError);
    // Set 0 is no cut, so its width makes no room.
    expect(check([-9, 3, 3], [2, 1, 0], 3)).toThrow(CheckError);
    expect(check([0, 2, 2], [2, 1, 0], 3)).toThrow(CheckError);
  });

  it('finds the cheapest perfect matching, as enumeration does', () => {
    const seen = seenOverSeeds(400, (random) => {
      const graph = randomGraph(random, random.pick([2, 5, 6, 8, 10]), random.between(1, 30), -1);
      const { nodes, tail, head, length } = graph;
      const least = times<Int>(1 << nodes, (set) => (set === 0 ? 0 : Infinity));
      least.forEach((_, set) =>
        length.forEach((own, edge) => {
          const ends = (1 << tail[edge]) | (1 << head[edge]);
          if (tail[edge] === head[edge] || set & ends) return;
          if (add(least[set], own) < least[set | ends]) least[set | ends] = add(least[set], own);
        }),
      );
      const matching = cheapestPerfectMatching(graph, length, run);
      expect(matching?.length ?? Infinity).toBe(least.at(-1));
      return matching ? 'matched' : 'none';
    });
    expect(seen).toEqual(['matched', 'none']);
  });

  it('finds a perfect matching where a join with one more edge is far shorter', () => {
    // A path of dear and free edges in turn. A free edge leads from its last node back to its second.
    const nodes = 60;
    const tail = Int32Array.from(times(nodes, (node) => node));
    const head = tail.map((node) => (node + 1 < nodes ? node + 1 : 1));
    const lengths = times(nodes, (edge) => (edge % 2 === 0 ? 5 : 0));
    expect(cheapestPerfectMatching({ nodes, tail, head }, lengths, run)?.length).toBe(150);
  });
});

describe('on graphology graphs', () => {
  it('minimumTJoin agrees with enumeration', () => {
    const seen = seenOverSeeds(200, (random) => {
      const graph = withSigns(smallGraph(random, 8), random);
      const terminals = graph.filterNodes(() => random.chance(0.5));
      const joins = allJoins(graph, terminals);
      const result = minimumTJoin(graph, terminals, { length: 'cost' });
      if (result.status === 'optimal') {
        expect(joins).toContainEqual({ nodes: terminals, edges: result.edges, cost: result.length });
        expect(result.length).toEqual(leastOf(joins));
      } else {
        expect(result.nodes.filter((node) => terminals.includes(node)).length % 2).toBe(1);
        expect(joins).toEqual([]);
      }
      return result.status;
    });
    expect(seen).toEqual(['infeasible', 'optimal']);
  });

  it('the postman passes every edge, and repeats a shortest join', () => {
    const seen = seenOverSeeds(200, (random) => {
      const mixed = smallGraph(random, 8);
      const graph: SmallGraph = new MultiUndirectedGraph();
      mixed.forEachNode((node) => graph.addNode(node));
      mixed.forEachEdge((edge, own, from, to) => graph.addEdgeWithKey(edge, from, to, own));
      const start = random.pick(graph.nodes());
      const result = shortestPostmanTour(graph, { length: 'cost', start });
      if (result.status === 'infeasible') {
        const apart = new Set(result.edges.flatMap((edge) => graph.extremities(edge)));
        expect(apart.size > 0 && !apart.has(start)).toBe(true);
        expect(graph.filterEdges((_, __, from, to) => apart.has(from) || apart.has(to))).toEqual(result.edges);
        return result.status;
      }
      const { nodes, edges, repeated, length } = result;
      expect([nodes[0], nodes[edges.length]]).toEqual([start, start]);
      edges.forEach((edge, k) => expect(graph.opposite(nodes[k], edge)).toBe(nodes[k + 1]));
      expect([...edges].sort()).toEqual([...graph.edges(), ...repeated].sort());
      expect(costOf(graph, repeated)).toEqual(leastOf(allJoins(graph, oddNodes(graph, graph.edges()))));
      expect(length).toEqual(costOf(graph, edges));
      return result.status;
    });
    expect(seen).toEqual(['infeasible', 'optimal']);
  });

  it('maximumPlanarCut agrees with enumeration on parts of a triangulation', () => {
    const seen = seenOverSeeds(150, (random) => {
      const graph: SmallGraph = new MultiUndirectedGraph();
      const faces = times(2, () => [0, 1, 2]);
      const pairs = [
        [0, 1],
        [1, 2],
        [0, 2],
        [1, 1],
        [1, 0],
      ];
      times(random.between(0, 5), (k) => {
        const [a, b, c] = faces.splice(random.below(faces.length), 1)[0];
        faces.push([a, b, k + 3], [b, c, k + 3], [a, c, k + 3]);
        pairs.push([a, k + 3], [b, k + 3], [c, k + 3]);
      });
      for (const [from, to] of random.shuffled(pairs).slice(random.below(6))) {
        graph.mergeEdge(from, to, { cost: new Fraction(random.between(-6, 9), 2), weight: 0 });
      }
      const cuts = allCuts(graph);
      const result = maximumPlanarCut(graph, { weight: 'cost' });
      if (result.status !== 'optimal') return result.status;
      const same = cuts.find(({ nodes }) => String(nodes) === String(result.nodes));
      expect(same).toMatchObject({ edges: result.edges, cost: result.weight });
      expect(cuts.some(({ cost }) => cost.compare(result.weight) > 0)).toBe(false);
      return result.edges.length > 0 ? 'cut' : 'empty';
    });
    expect(seen).toEqual(['cut', 'empty']);
  });

  const graphOf = (edges: string) => {
    const graph = new UndirectedGraph();
    for (const [from, to] of edges.split(' ')) graph.mergeEdgeWithKey(from + to, from, to);
    return graph;
  };

  it.each(['ab ac ad ae bc bd be cd ce de', 'ax ay az bx by bz cx cy cz'])('%s is not planar', (edges) => {
    expect(maximumPlanarCut(graphOf(edges))).toEqual({ status: 'not-planar' });
    expect(maximumPlanarCut(graphOf(edges.slice(3))).status).toBe('optimal');
  });

  it('bars edges of infinite length, and takes the empty graph', () => {
    const length = (edge: string) => (edge === 'ab' ? Infinity : 1);
    expect(minimumTJoin(graphOf('ab bc ca'), ['a', 'b'], { length })).toMatchObject({ edges: ['bc', 'ca'] });
    expect(minimumTJoin(graphOf('ab bc'), ['a', 'b'], { length }).status).toBe('infeasible');
    expect(shortestPostmanTour(new UndirectedGraph())).toMatchObject({ status: 'optimal', nodes: [] });
  });

  it('refuses what it cannot use', () => {
    const graph = graphOf('ab bc');
    expect(() => minimumTJoin(graph, ['a', 'z'])).toThrow(InputError);
    expect(() => minimumTJoin(graph, ['a', 'a'])).toThrow(InputError);
    expect(() => minimumTJoin(graph, 'ab')).toThrow(InputError);
    expect(() => minimumTJoin(graph, [], { weight: 'km' } as object)).toThrow(InputError);
    expect(() => minimumTJoin(graph, ['a', 'b'], { timeLimit: 0 })).toThrow(TimeLimitError);
    expect(() => shortestPostmanTour(graph, { length: () => -1 })).toThrow(InputError);
    const oneWay = new DirectedGraph();
    oneWay.mergeEdge('a', 'b');
    expect(() => shortestPostmanTour(oneWay)).toThrow(InputError);
  });
});
