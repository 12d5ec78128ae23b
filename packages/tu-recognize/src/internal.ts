export { findViolator } from './violator.js';
