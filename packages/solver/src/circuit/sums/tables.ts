import type { Run } from '@bimod/control/internal';
import type { GraphSpace } from '@bimod/network/internal';
import { add, type Int, multiply } from '@bimod/rational';
import { type BlockSolver, elementOf, moveOf, opposite, type Passage, signOf } from '../blocks/block.js';
import { listedSolver } from '../blocks/listed.js';
import type { Lengths } from '../types.js';
import { type Block, explore, type Port } from './blocks.js';
import { spread } from './shape.js';

/** A block, and the neighbour on the way to the root. */
export interface Rooted {
  readonly block: Block;
  readonly parent: Block | null;
}

/** A passage through a block, and through the blocks below it. */
export interface Way {
  readonly length: Int;
  readonly residue: number;
  readonly block: Block;
  /** The marker towards the root, and its move, that this way completes; null and 0 for a closed vector. */
  readonly entrance: Port | null;
  readonly sign: number;
  readonly steps: readonly Step[];
}

/** A port moves by `sign`. For a marker, `way` is how the blocks behind it follow. */
interface Step {
  readonly port: Port;
  readonly sign: number;
  readonly way: Way | null;
}

export type GraphSolver = (space: GraphSpace, lengths: Lengths) => BlockSolver;

/** The blocks, children before parents. Each tree is rooted at its largest block, since a root needs no table. */
export function rootBlocks(blocks: readonly Block[], run: Run): Rooted[] {
  const parents = new Map<Block, Block | null>();
  for (const root of blocks.toSorted((a, b) => b.ports.size - a.ports.size)) {
    if (!parents.has(root)) for (const [block, parent] of explore(root, () => false, run)) parents.set(block, parent);
  }
  return Array.from(parents, ([block, parent]) => ({ block, parent })).reverse();
}

/** One block as a plain problem. Each way behind a marker becomes an element that moves in one direction only. */
class Problem implements Lengths {
  readonly up: Int[] = [];
  readonly down: Int[] = [];
  readonly weight: Int32Array;
  readonly modulus: number;
  readonly slotOf: number[] = [];
  readonly origin: { port: Port; way: Way | null }[] = [];
  /** The elements that stand for the markers towards the root. */
  readonly entrances: number[] = [];
  private readonly residues: number[] = [];

  constructor({ block, parent }: Rooted, lengths: Lengths, tables: Map<Port, Way[]>) {
    this.modulus = lengths.modulus;
    for (const port of block.ports) {
      const { element, twin } = port;
      if (!twin) {
        this.append(port, null, 1, lengths.up[element], lengths.down[element], lengths.weight[element]);
      } else if (twin.block === parent) {
        this.entrances.push(this.up.length);
        this.append(port, null, 1, Infinity, Infinity, 0);
      } else {
        for (const way of tables.get(twin) ?? []) this.append(port, way, way.sign, way.length, Infinity, way.residue);
      }
    }
    this.weight = new Int32Array(this.residues);
  }

  solver(block: Block, graphSolver: GraphSolver): BlockSolver {
    if (block.shape.kind === 'listed') return listedSolver(block.shape.circuits, this.slotOf, this);
    const space = spread(block.shape, this.slotOf);
    while (this.up.length < space.graph.tail.length) this.down[this.up.push(Infinity) - 1] = Infinity;
    const weight = new Int32Array(this.up.length);
    weight.set(this.weight);
    return graphSolver(space, { up: this.up, down: this.down, weight, modulus: this.modulus });
  }

  /** The prices and the residue are those of moving the port by `sign`, and back. */
  private append(port: Port, way: Way | null, sign: number, forth: Int, back: Int, residue: number): void {
    const along = sign === port.sign;
    this.up.push(along ? forth : back);
    this.down.push(along ? back : forth);
    this.residues.push(along ? residue : opposite(residue, this.modulus));
    this.slotOf.push(port.slot);
    this.origin.push({ port, way });
  }
}

/**
 * Passes tables up the tree. A circuit that crosses a sum uses just one of its markers, so for each marker and each
 * direction a child reports its cheapest way, and its cheapest with another residue.
 *
 * Returns every way that was made, children first. The last is a cheapest vector of nonzero residue; none means none.
 */
export function cheapestWays(
  tree: readonly Rooted[],
  lengths: Lengths,
  bound: Int,
  graphSolver: GraphSolver,
  run: Run,
): Way[] {
  const tables = new Map<Port, Way[]>();
  const ways: Way[] = [];
  let best = -1;
  for (const rooted of tree) {
    if (bound === 0) break;
    const { block } = rooted;
    run.tick(50 * block.ports.size);
    const problem = new Problem(rooted, lengths, tables);
    const solver = problem.solver(block, graphSolver);
    const record = ({ length, residue, moves }: Passage, entrance: Port | null, sign: number): number => {
      const steps = moves.map((move) => {
        const { port, way } = problem.origin[elementOf(move)];
        return { port, way, sign: signOf(move) * port.sign };
      });
      return ways.push({ length, residue, block, entrance, sign, steps }) - 1;
    };

    const own = solver.cheapest(bound);
    if (own) [best, bound] = [record(own, null, 0), own.length];
    for (const entrance of problem.entrances) {
      const { port } = problem.origin[entrance];
      const table: Way[] = [];
      for (const sign of [1, -1]) {
        for (const passage of solver.completing(moveOf(entrance, sign * port.sign), bound)) {
          table.push(ways[record(passage, port, sign)]);
        }
      }
      tables.set(port, table);
    }
  }
  return ways.slice(0, best + 1);
}

/** The ways that the last one rests on, itself first, each with how often it is taken. */
export function waysTaken(ways: readonly Way[]): Map<Way, Int> {
  const pending = new Map<Way, Int>([[ways[ways.length - 1], 1]]);
  const taken = new Map<Way, Int>();
  for (const way of ways.toReversed()) {
    const times = pending.get(way);
    if (times === undefined) continue;
    taken.set(way, times);
    for (const step of way.steps) if (step.way) pending.set(step.way, add(pending.get(step.way) ?? 0, times));
  }
  return taken;
}

export function vectorOf(taken: Map<Way, Int>): Map<number, Int> {
  const vector = new Map<number, Int>();
  for (const [{ steps }, times] of taken) {
    for (const { port, sign, way } of steps) {
      if (!way) vector.set(port.element, add(vector.get(port.element) ?? 0, multiply(sign, times)));
    }
  }
  return new Map([...vector].filter(([, entry]) => entry !== 0));
}
