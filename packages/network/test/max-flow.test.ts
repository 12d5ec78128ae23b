import { Run } from '@bimod/control/internal';
import { Random, times } from '@bimod/testkit/random';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { maximumFlow } from '../src/internal.js';
import { allSides, capacityOf } from './cut-sides.js';

const [SOURCE, SINK] = [0, 1];

function randomGraph(random: Random, nodes: number, arcs: number) {
  const tail = Int32Array.from(times(arcs, () => random.between(0, nodes - 1)));
  const head = tail.map((from) => (from + random.between(1, nodes - 1)) % nodes);
  const capacity = times(arcs, (a) =>
    tail[a] !== SOURCE && random.between(0, 4) === 0 ? Infinity : random.between(0, 9),
  );
  return { nodes, tail, head, capacity };
}

/** The value of the maximum flow, once it is known to be a flow that fills its cut. */
function provenValue(graph) {
  const { flow, inside } = maximumFlow(graph, SOURCE, SINK, new Run({}));
  const gain = times(graph.nodes, () => 0);
  flow.forEach((amount: number, a) => {
    gain[graph.head[a]] += amount;
    gain[graph.tail[a]] -= amount;
  });
  expect(flow.every((amount, a) => amount >= 0 && amount <= graph.capacity[a])).toBe(true);
  expect(gain.slice(2).every((amount) => amount === 0)).toBe(true);
  expect([inside[SOURCE], inside[SINK], capacityOf(graph, inside)]).toEqual([1, 0, gain[SINK]]);
  return gain[SINK];
}

it('sends as much as the least of all cuts holds', () => {
  const property = fc.property(fc.integer(), (seed) => {
    const random = new Random(seed);
    const graph = randomGraph(random, random.between(2, 8), random.between(0, 30));
    const sides = allSides(graph.nodes).filter((inside) => inside[SOURCE] > inside[SINK]);
    expect(provenValue(graph)).toBe(Math.min(...sides.map((inside) => capacityOf(graph, inside))));
  });
  fc.assert(property, { numRuns: 500, seed: 1 });
});

it('fills a cut where the source, the sink and a third node are hubs', () => {
  const property = fc.property(fc.integer(), (seed) => {
    const random = new Random(seed);
    const graph = randomGraph(random, 120, 600);
    for (let node = 3; node < 120; node++) {
      const ends = node % 2 ? [SOURCE, node, node, 2] : [node, SINK, 2, node];
      for (const k of [0, 1]) {
        const a = 2 * node + k;
        [graph.tail[a], graph.head[a], graph.capacity[a]] = [ends[2 * k], ends[2 * k + 1], random.between(1, 20)];
      }
    }
    provenValue(graph);
  });
  fc.assert(property, { numRuns: 100, seed: 1 });
});
