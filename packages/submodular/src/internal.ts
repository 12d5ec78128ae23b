export { cheapestNonzero, residueOf, terminalsOf } from './uncrossing.js';
export type { Family, Incumbent, Valued } from './uncrossing.js';
