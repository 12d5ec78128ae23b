export { camionSigning } from './camion.js';
export { isUnimodular, testStrictModularity } from './modularity.js';
export type { ModularityVerdict } from './modularity.js';
export { isTotallyUnimodular, testTotalUnimodularity } from './verdict.js';
export type { UnimodularityVerdict } from './verdict.js';
export type { Subdeterminant } from './violator.js';
