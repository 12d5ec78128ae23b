import type { Constraint, Model, Variable } from '@bimod/lp';
import type { SparseMatrix } from '@bimod/rational';
import type { GraphProblem } from './graph-problems.js';
import { type Random, times } from './random.js';

/** Coefficients by the position of their variable. */
type Terms = Iterable<readonly [number, number]>;

/** An integer program under construction, with variables x0, x1, … and constraints c0, c1, … */
class Draft {
  private readonly variables: Variable[] = [];
  private readonly constraints: Constraint[] = [];

  variable(cost: number, lower: number, upper: number): number {
    return this.variables.push({ name: `x${this.variables.length}`, cost, lower, upper, integer: true }) - 1;
  }

  constrain(lower: number, terms: Terms, upper: number): void {
    const kept = new Map([...terms].filter(([, coefficient]) => coefficient !== 0));
    if (kept.size === 0) return;
    const name = `c${this.constraints.length}`;
    this.constraints.push({ name, variables: [...kept.keys()], coefficients: [...kept.values()], lower, upper });
  }

  /** `weights · x ≡ residue`, as an equality with a free quotient, which is the last variable. */
  requireResidue(weights: readonly number[], residue: number, modulus: number): void {
    const quotient = this.variable(0, -Infinity, Infinity);
    this.constrain(residue, [...weights.entries(), [quotient, -modulus]], residue);
  }

  finish(sense: Model['sense']): Model {
    return { sense, constant: 0, variables: this.variables, constraints: this.constraints };
  }
}

function flowModel({ graph, residue, modulus }: GraphProblem): Model {
  const draft = new Draft();
  graph.forEachEdge((_, { cost, capacity }) => void draft.variable(cost, 0, capacity));
  graph.forEachNode((node, { supply }) => {
    const terms = graph.mapEdges(node, (arc, _, from) => [Number(arc), from === node ? 1 : -1] as const);
    draft.constrain(supply, terms, supply);
  });
  const weights = graph.mapEdges((_, { weight }) => weight);
  draft.requireResidue(weights, residue, modulus);
  return draft.finish('min');
}

/** A binary for each node says that it is inside; an arc is paid for when its tail is inside and its head is not. */
function cutModel({ graph, residue, modulus }: GraphProblem): Model {
  const draft = new Draft();
  graph.forEachNode(() => void draft.variable(0, 0, 1));
  const charge = (cost: number, tail: string, head: string): void => {
    const paid = draft.variable(cost, 0, Infinity);
    draft.constrain(0, new Map().set(paid, 1).set(Number(tail), -1).set(Number(head), 1), Infinity);
  };
  graph.forEachEdge((_, { cost }, from, to) => {
    charge(cost, from, to);
    if (graph.type === 'undirected') charge(cost, to, from);
  });
  const weights = graph.mapNodes((_, { weight }) => weight);
  draft.requireResidue(weights, residue, modulus);
  return draft.finish('min');
}

function stableSetModel({ graph }: GraphProblem): Model {
  const draft = new Draft();
  graph.forEachNode((_, { weight }) => void draft.variable(weight, 0, 1));
  for (const edge of graph.edges()) {
    const ends = graph.extremities(edge).map((end) => [Number(end), 1] as const);
    draft.constrain(-Infinity, ends, 1);
  }
  return draft.finish('max');
}

/** The textbook integer program of a graph problem. */
export function formulate(problem: GraphProblem): Model {
  if (problem.kind === 'cut') return cutModel(problem);
  return problem.kind === 'stable-set' ? stableSetModel(problem) : flowModel(problem);
}

/**
 * The rows of a TU matrix, with rows and columns signed so that some positive point makes every row negative, and
 * costs under which every step into that cone has a positive price.
 */
function pointedCone(matrix: SparseMatrix, random: Random): { rows: Map<number, number>[]; costs: number[] } {
  const flip = times(matrix.columns, () => random.sign());
  const point = times(matrix.columns, () => random.between(1, 1000));
  const costs = times(matrix.columns, () => random.between(1, 100));
  const rows = times(matrix.rows, (i) => {
    const row = new Map<number, number>();
    let height = 0;
    for (let k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
      const column = matrix.index[k];
      const entry = Number(matrix.value[k]) * flip[column];
      row.set(column, entry);
      height += entry * point[column];
    }
    const slackPrice = random.between(1, 100);
    for (const [column, entry] of row) {
      const signed = height > 0 ? -entry : entry;
      row.set(column, signed);
      costs[column] -= slackPrice * signed;
    }
    return row;
  });
  return { rows, costs };
}

/** The cheapest integer point of a cone over a TU matrix with `weights · x` odd. */
export function coneModel(matrix: SparseMatrix, weights: readonly number[], random: Random): Model {
  const { rows, costs } = pointedCone(matrix, random);
  const draft = new Draft();
  for (const cost of costs) draft.variable(cost, 0, Infinity);
  for (const row of rows) draft.constrain(-Infinity, row, 0);
  draft.requireResidue(weights, 1, 2);
  return draft.finish('min');
}

/** Narrow bounds on all rows and columns of a TU matrix, and a congruence on six of the columns. */
export function boxModel(matrix: SparseMatrix, modulus: number, random: Random): Model {
  const { rows, costs } = pointedCone(matrix, random);
  const draft = new Draft();
  for (const cost of costs) draft.variable(cost, 0, random.between(1, 2));
  // Two constraints, since the peers' LP readers do not agree on a way to write a range.
  for (const row of rows) {
    draft.constrain(random.between(-2, -1), row, Infinity);
    draft.constrain(-Infinity, row, random.between(0, 1));
  }
  const weights = costs.map(() => 0);
  for (const column of random.sample(6, matrix.columns)) weights[column] = random.between(1, modulus - 1);
  draft.requireResidue(weights, random.between(1, modulus - 1), modulus);
  return draft.finish('min');
}
