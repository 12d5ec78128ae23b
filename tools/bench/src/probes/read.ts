// Reads a model file, and does nothing else.
import { readFileSync } from 'node:fs';
import { readModel } from '@bimod/formats';
import { printTimed } from './timed.js';

const file = process.argv[2];
printTimed(() => readModel(readFileSync(file), { file }));
