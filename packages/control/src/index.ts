export { CheckError, InputError, TimeLimitError } from './errors.js';
export type { Progress, RunOptions } from './options.js';
