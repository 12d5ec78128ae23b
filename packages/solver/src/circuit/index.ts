export { cheapestCircuit, CircuitFinder } from './finder.js';
export type { CircuitOptions } from './finder.js';
export type { CircuitParts } from './parts.js';
export type { BlockDrawing, Circuit, CircuitResult, Lengths, NotTu } from './types.js';
