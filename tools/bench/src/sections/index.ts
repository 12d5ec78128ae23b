import { graphFunctions } from './graphs.js';
import { growth } from './growth.js';
import { totalUnimodularity } from './matrices.js';
import { moduloThree } from './mod3.js';
import { bimodular } from './models.js';
import type { Section } from './section.js';
import { startUp } from './start-up.js';
import { submodular } from './submodular.js';
import { twists } from './twists.js';

/** By the name that selects a section on the command line, and marks its table in docs/benchmarks.md. */
export const SECTIONS: Record<string, Section> = {
  models: bimodular,
  graphs: graphFunctions,
  twists,
  matrices: totalUnimodularity,
  mod3: moduloThree,
  submodular,
  'start-up': startUp,
  growth,
};
