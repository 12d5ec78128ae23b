export type { Digraph } from './digraph.js';
export type { GraphSpace, Space } from './space.js';
