// Solves an LP file with HiGHS to a gap of zero.
import { readFileSync } from 'node:fs';
import loadHighs from 'highs';

const highs = await loadHighs();
const options = { mip_rel_gap: 0, output_flag: false };
const { Status, ObjectiveValue } = highs.solve(readFileSync(process.argv[2], 'utf8'), options);
console.log(JSON.stringify({ status: Status, objective: ObjectiveValue }));
