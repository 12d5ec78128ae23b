/** A directed multigraph on the nodes 0 … nodes − 1. Arc `a` runs from `tail[a]` to `head[a]`; loops are allowed. */
export interface Digraph {
  readonly nodes: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
}
