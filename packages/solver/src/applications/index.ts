export { minimumOddCut, minimumTCut, type OddCutOptions } from './odd-cut.js';
export { type OddCycleOptions, shortestOddCycle } from './odd-cycle.js';
export { parityAssignment, type ParityAssignmentOptions, type ParityAssignmentResult } from './parity-assignment.js';
export { parityFlow, type ParityFlowOptions, type ParityFlowResult } from './parity-flow.js';
export type { NoSolution, ParityRule } from './parity-rule.js';
export { maximumStableSet, type OddCycle, type StableSetOptions, type StableSetResult } from './stable-set.js';
