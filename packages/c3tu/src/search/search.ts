import { ensure, type Run } from '@bimod/control/internal';
import type { Relaxation } from '@bimod/lp/internal';
import { add, type Int, subtract } from '@bimod/rational';
import type { System } from '../system.js';
import type { Evaluator } from './evaluate.js';
import type { Progress } from './progress.js';

/** The bounds of its parent, with new ones for one element. */
interface Node {
  readonly parent: Node | null;
  readonly element: number;
  readonly lower: Int;
  readonly upper: Int;
  /** No solution in it costs less. */
  readonly bound: Int;
}

/** Keeps the least bound last. Among equals the newest goes last, so without an objective the search is depth first. */
function enqueue(open: Node[], node: Node): void {
  let [low, high] = [0, open.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (open[middle].bound >= node.bound) low = middle + 1;
    else high = middle;
  }
  open.splice(low, 0, node);
}

/**
 * Branch and bound, best bound first, until `progress` holds an optimum or nothing is left.
 *
 * It stays within k − 1 of the optimal `vertex`: of any k circuits some add up to residue 0, and leaving those out of
 * a solution costs nothing. That makes it finite. The relaxation keeps its basis from node to node.
 */
export function search(
  system: System,
  vertex: readonly Int[],
  relaxation: Relaxation,
  evaluator: Evaluator,
  progress: Progress,
  run: Run,
): void {
  const { lower, upper, modulus } = system;
  const setBounds = (element: number, least: Int, most: Int): void => {
    [lower[element], upper[element]] = [least, most];
    relaxation.setBounds(element, least, most);
  };
  const reach = modulus - 1;
  const box = {
    lower: vertex.map((value, at) => (subtract(value, lower[at]) > reach ? subtract(value, reach) : lower[at])),
    upper: vertex.map((value, at) => (subtract(upper[at], value) > reach ? add(value, reach) : upper[at])),
  };
  // An arc may have been fixed outside the box.
  if (box.lower.some((least, element) => least > box.upper[element])) return;
  box.lower.forEach((least, element) => setBounds(element, least, box.upper[element]));

  const narrowed = new Set<number>();
  const enter = (node: Node): void => {
    for (const element of narrowed) setBounds(element, box.lower[element], box.upper[element]);
    narrowed.clear();
    for (let at = node; at.parent; at = at.parent) {
      if (!narrowed.has(at.element)) setBounds(at.element, at.lower, at.upper);
      narrowed.add(at.element);
    }
  };

  const open: Node[] = [{ parent: null, element: -1, lower: 0, upper: 0, bound: progress.bound }];
  for (let node = open.pop(), done = 0; node && node.bound < progress.value; node = open.pop()) {
    progress.bound = node.bound;
    run.count(done++);
    run.tick(20 * lower.length);
    enter(node);
    const outcome = relaxation.solve(run);
    ensure(outcome.status !== 'unbounded', 'a box is bounded');
    const split = outcome.status === 'optimal' ? evaluator.evaluate(outcome, run) : null;
    if (!split) continue;
    const { element, value, way } = split;
    const child = {
      parent: node,
      element,
      lower: lower[element],
      upper: upper[element],
      bound: split.bound > node.bound ? split.bound : node.bound,
    };
    enqueue(open, way > 0 ? { ...child, lower: add(value, 1) } : { ...child, upper: subtract(value, 1) });
    enqueue(open, way > 0 ? { ...child, upper: value } : { ...child, lower: value });
  }
}
