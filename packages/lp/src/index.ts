export type { Constraint, Model, Variable } from './model.js';
