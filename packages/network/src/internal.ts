export type { Digraph } from './digraph.js';
export type { GraphSpace, Space } from './space.js';
export {
  examineNetwork,
  recognizeConetwork,
  recognizeGraphic,
  recognizeNetwork,
  recognizeSpace,
} from './recognize/index.js';
export { isTernary, patternOf, transposed } from './recognize/pattern.js';
export type { Lines, Pattern } from './recognize/pattern.js';
