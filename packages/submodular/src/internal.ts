export { cheapestNonzero, residueOf } from './congruence/uncrossing.js';
export type { Family, Incumbent, Valued } from './congruence/uncrossing.js';
export { support } from './sets.js';
export { checkModulus } from './arguments.js';
export { minimizeAvoiding } from './congruence/avoiding.js';
export { minimizeWithin } from './lattice/minimize.js';
