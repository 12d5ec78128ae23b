import type { Cut, CutGraph } from '@bimod/network/internal';
import { add, type Int } from '@bimod/rational';
import type { Minimizer, SetFunction } from '@bimod/submodular';
import { minimizeAvoiding, minimizeWithin, residueOf, type Valued } from '@bimod/submodular/internal';
import type { CutSearch } from '../blocks/cuts.js';

/** The capacity of a node set as a submodular function, on the lattice of the sets that no infinite arc leaves. */
function cutFunction({ nodes, tail, head, capacity }: CutGraph): { f: SetFunction; implications: [number, number][] } {
  const finite: number[] = [];
  const implications: [number, number][] = [];
  for (let a = 0; a < tail.length; a++) {
    if (capacity[a] < Infinity) finite.push(a);
    else implications.push([tail[a], head[a]]);
  }
  const evaluate = (inside: Uint8Array): Int =>
    finite.reduce<Int>((sum, a) => (inside[tail[a]] > inside[head[a]] ? add(sum, capacity[a]) : sum), 0);
  return { f: { size: nodes, evaluate }, implications };
}

/** The search of the papers: general submodular minimisation over a lattice. Each minimum comes with a checked proof. */
export function submodularSearch(minimizer: Minimizer): CutSearch {
  const asCut = (graph: CutGraph, modulus: number, { value, inside }: Valued): Cut => ({
    capacity: value,
    residue: residueOf(graph.weight, inside, modulus),
    inside,
  });
  return {
    cheapestCut(graph, modulus, bound, run) {
      const { f, implications } = cutFunction(graph);
      const found = minimizeAvoiding(f, { implications }, graph.weight, modulus, 0, bound, minimizer, run);
      return found && asCut(graph, modulus, found);
    },
    cheapestSeparatingCuts(graph, source, sink, modulus, bound, run) {
      const { f, implications } = cutFunction(graph);
      const lattice = { implications, include: [source], exclude: [sink] };
      const least = minimizeWithin(f, lattice, minimizer, run);
      if (!least || least.value >= bound) return [];
      const first = asCut(graph, modulus, least);
      const other = minimizeAvoiding(f, lattice, graph.weight, modulus, first.residue, bound, minimizer, run);
      return other ? [first, asCut(graph, modulus, other)] : [first];
    },
  };
}
