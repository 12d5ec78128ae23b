export type { Constraint, Model, Variable } from './model.js';
export type { Account, RelaxationAnswer, RelaxationResult, Side, Term } from './result.js';
export { solveRelaxation } from './solve.js';
export { createModel } from './spec.js';
export type { ByName, CongruenceSpec, ConstraintSpec, ModelSpec, VariableSpec } from './spec.js';
