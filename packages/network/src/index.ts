export type { EdgeGetter, NodeGetter } from './graphology.js';
export { conetworkGraph, networkGraph } from './matrix-graph.js';
export type { MatrixGraph, MatrixLine } from './matrix-graph.js';
export { minCostFlow } from './min-cost-flow.js';
export type { MinCostFlowOptions, MinCostFlowResult } from './min-cost-flow.js';
export { cheapestNonzeroCut, minimumCut } from './graph-cuts.js';
export type { CutOptions, CutResult, NonzeroCutOptions } from './graph-cuts.js';
export { cheapestNonzeroCycle } from './graph-cycles.js';
export type { CycleOptions, CycleResult } from './graph-cycles.js';
