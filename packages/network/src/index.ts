export type { EdgeGetter, NodeGetter } from './graphology.js';
export { conetworkGraph, networkGraph } from './matrix-graph.js';
export type { MatrixGraph, MatrixLine } from './matrix-graph.js';
export { minCostFlow } from './min-cost-flow.js';
export type { MinCostFlowOptions, MinCostFlowResult } from './min-cost-flow.js';
