/**
 * The name of a row or column, which it keeps throughout the tree. For an m × n matrix, 0 … m − 1 are its rows,
 * m … m + n − 1 are its columns, and larger numbers are markers: the lines that a sum adds to its two children.
 * A pivot turns a row into a column and back, so below one, an original row may be a column.
 */
export type ElementId = number;

/** Seymour's decomposition of a matrix. It is plain data, and is its own JSON form. */
export interface Decomposition {
  readonly version: 1;
  /** The size of the matrix. */
  readonly rows: number;
  readonly columns: number;
  /** Whether every leaf is a network matrix, a co-network matrix or R10. */
  readonly totallyUnimodular: boolean;
  /** The root, and then each of its subtrees in turn, listed in the same way. So a child comes after its parent. */
  readonly nodes: readonly TreeNode[];
  /** The row indices of the matrix, ordered so that those under one node stand together. See `rowSpan`. */
  readonly rowOrder: readonly number[];
  /** The same for the column indices. */
  readonly columnOrder: readonly number[];
}

/** Each node stands for a matrix whose rows and columns are named by elements. */
export type TreeNode = OneSumNode | TwoSumNode | ThreeSumNode | PivotNode | SeriesParallelNode | Leaf;

export type Leaf = GraphLeaf | R10Leaf | FailingLeaf | UnexaminedLeaf;

/** What every node has. */
export interface NodeBase {
  /** Indices into `nodes`. */
  readonly children: readonly number[];
  /** How many rows and columns the node's matrix has, markers included. */
  readonly size: readonly [rows: number, columns: number];
  /** The node holds the original rows `rowOrder.slice(...rowSpan)`. */
  readonly rowSpan: readonly [from: number, to: number];
  /** The node holds the original columns `columnOrder.slice(...columnSpan)`. */
  readonly columnSpan: readonly [from: number, to: number];
}

/** Two or more children along the diagonal. */
export interface OneSumNode extends NodeBase {
  readonly kind: '1-sum';
}

/** The children `[L a]` and `[d ; R]` make `[L a·d ; 0 R]`. */
export interface TwoSumNode extends NodeBase {
  readonly kind: '2-sum';
  /** The column `a` of the first child, and the row `d` of the second. */
  readonly markers: readonly [first: readonly [ElementId], second: readonly [ElementId]];
}

/** The children `[L a a ; f 0 1]` and `[1 0 d ; g g R]` make `[L a·d ; g·f R]`. */
export interface ThreeSumNode extends NodeBase {
  readonly kind: '3-sum';
  /**
   * In the first child: the columns `[a ; 0]` and `[a ; 1]`, then the row `[f 0 1]`.
   * In the second: the row `[1 0 d]`, then the columns `[1 ; g]` and `[0 ; g]`.
   */
  readonly markers: readonly [first: Triangle, second: Triangle];
}

export type Triangle = readonly [ElementId, ElementId, ElementId];

/** The one child is this node's matrix after `pivot` at `row` and `column`, where the two have changed places. */
export interface PivotNode extends NodeBase {
  readonly kind: 'pivot';
  readonly row: ElementId;
  readonly column: ElementId;
}

/** The one child is this node's matrix after the reductions, made in their order. */
export interface SeriesParallelNode extends NodeBase {
  readonly kind: 'series-parallel';
  readonly reductions: readonly Reduction[];
}

/**
 * The removal of one line. Among the lines still there, it is `zero`; or a `unit` vector with `sign` in the crossing
 * line `of`; or a `copy`, `sign` times the line `of`.
 */
export type Reduction = { readonly element: ElementId; readonly line: 'row' | 'column' } & (
  { readonly kind: 'zero' } | { readonly kind: 'unit' | 'copy'; readonly of: ElementId; readonly sign: 1 | -1 }
);

/** What every leaf has: the elements that name its rows and its columns. */
export interface LeafBase extends NodeBase {
  readonly rows: readonly ElementId[];
  readonly columns: readonly ElementId[];
}

/**
 * Arc `i` of the graph is `rows[i]`, and arc `rows.length + j` is `columns[j]`.
 *
 * - `network`: the rows are a spanning forest. A column holds the path in it from the tail of its own arc to the head:
 *   1 where the path runs along an arc, and −1 where against.
 * - `conetwork`: the same, with rows and columns exchanged.
 */
export interface GraphLeaf extends LeafBase {
  readonly kind: 'network' | 'conetwork';
  readonly graph: { readonly nodes: number; readonly tail: readonly number[]; readonly head: readonly number[] };
}

/** A nonzero of a leaf, at positions in its `rows` and `columns`. A value too large for a number is a string. */
export type Entry = readonly [row: number, column: number, value: number | string];

export interface R10Leaf extends LeafBase {
  readonly kind: 'r10';
  readonly entries: readonly Entry[];
}

/** A part that is not totally unimodular. Then the whole matrix is not, either. */
export interface FailingLeaf extends LeafBase {
  readonly kind: 'not-tu';
  readonly entries: readonly Entry[];
  /**
   * The first fault that was met:
   * - `entry`: an entry is not 0 or ±1.
   * - `signs`: some submatrix needs other signs. Whether any signs would do for the whole is for `isRegular` to say.
   * - `irregular`: no choice of signs would do.
   */
  readonly reason: 'entry' | 'signs' | 'irregular';
  /** Indices of a submatrix of the original that is not totally unimodular. It need be neither square nor minimal. */
  readonly culprit: Lines;
}

/** A part that was left alone, because another had failed and `stopAtFailure` was set. */
export interface UnexaminedLeaf extends LeafBase {
  readonly kind: 'unexamined';
  readonly entries: readonly Entry[];
}

/** Row and column indices of a matrix, ascending. */
export interface Lines {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}
