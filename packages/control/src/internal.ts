export { ensure, Run } from './run.js';
