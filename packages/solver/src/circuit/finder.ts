import { ensure, type Run } from '@bimod/control/internal';
import { recognizeSpace, type Space } from '@bimod/network/internal';
import type { Int } from '@bimod/rational';
import { elementOf, signOf } from './blocks/block.js';
import { cutSolver } from './blocks/cuts.js';
import { cycleSolver } from './blocks/cycles.js';
import { draw } from './drawing.js';
import type { CircuitParts } from './parts.js';
import type { CircuitResult, Lengths } from './types.js';

export interface CircuitOptions {
  readonly bound?: Int;
  readonly parts?: CircuitParts;
  readonly explain?: boolean;
}

export class CircuitFinder {
  constructor(
    private readonly space: Space,
    private readonly options: CircuitOptions,
  ) {}

  cheapest(lengths: Lengths, bound: Int, run: Run): CircuitResult {
    const space = this.space.kind === 'matrix' ? recognizeSpace(this.space.matrix, run) : this.space;
    ensure(space !== null, 'the space is that of a graph');
    const structure = [space.kind === 'flow' ? 'network block' : 'co-network block'];
    const found = (space.kind === 'flow' ? cycleSolver : cutSolver)(space.graph, lengths, run).cheapest(bound);
    if (!found) return { status: 'none', structure };
    const vector = new Map(found.moves.map((move) => [elementOf(move), signOf(move)]));
    const drawing = this.options.explain
      ? draw(space, (element) => ({ element, marked: vector.has(element) }))
      : undefined;
    return { status: 'found', length: found.length, residue: found.residue, vector, structure, drawing };
  }
}

export function cheapestCircuit(space: Space, lengths: Lengths, options: CircuitOptions, run: Run): CircuitResult {
  return new CircuitFinder(space, options).cheapest(lengths, options.bound ?? Infinity, run);
}
