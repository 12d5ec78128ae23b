import type { BlockPicture } from '@bimod/solver';
import type { Arc, GraphCard, Point } from '../messages.js';

/** Past this a drawing is a tangle, and its layout takes seconds. */
const MOST_NODES = 200;

/** The nodes nearest to the marked arcs, each with its number in the drawing. */
function surroundings({ arcs }: BlockPicture): Map<number, number> {
  const kept = new Map<number, number>();
  const keep = ({ tail, head }: Arc): void => {
    for (const node of [tail, head]) if (!kept.has(node) && kept.size < MOST_NODES) kept.set(node, kept.size);
  };
  let rim = arcs.filter(({ marked }) => marked);
  while (rim.length > 0 && kept.size < MOST_NODES) {
    rim.forEach(keep);
    rim = arcs.filter(({ tail, head }) => kept.has(tail) !== kept.has(head));
  }
  return kept;
}

/** Graphviz sees only node numbers, and gives only positions. */
async function layOut(nodes: number, arcs: readonly Arc[]): Promise<Point[]> {
  const viz = await (await import('@viz-js/viz')).instance();
  const degree = new Int32Array(nodes);
  for (const { tail, head } of arcs) for (const node of [tail, head]) degree[node]++;
  // A model's graph often has one node that meets all others. Long arcs move it aside, and the rest can unfold.
  const edges = arcs.map(({ tail, head }) => `${tail} -- ${head} [len=${Math.max(8, degree[tail], degree[head]) / 8}]`);
  const dot = `strict graph { ${edges.join(';')} }`;
  const plain = viz.renderString(dot, { engine: 'neato', format: 'plain' });
  const points = Array.from({ length: nodes }, (): Point => [0, 0]);
  for (const [, node, x, y] of plain.matchAll(/^node (\d+) (\S+) (\S+)/gm))
    points[Number(node)] = [Number(x), Number(y)];
  return points;
}

export async function graphCard(block: BlockPicture): Promise<GraphCard> {
  const kept = surroundings(block);
  const arcs = block.arcs.flatMap((arc) => {
    const [tail, head] = [kept.get(arc.tail), kept.get(arc.head)];
    return tail === undefined || head === undefined ? [] : [{ ...arc, tail, head }];
  });
  const part = kept.size < block.nodes ? ` Shown: the ${kept.size} nearest of ${block.nodes} nodes.` : '';
  return {
    kind: 'graph',
    title: `The optimal ${block.kind}`,
    note: `In the graph found in the model, this ${block.kind} leads from the fractional optimum to the answer.${part}`,
    points: await layOut(kept.size, arcs),
    arcs,
  };
}
