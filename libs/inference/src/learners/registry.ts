import { engines } from '../engines/registry.js';
import { adaptive } from './adaptive.js';
import type { Learner } from './learner.js';
import { linearLearner } from './linear.js';
import { gp } from './process.js';
import { eigenGp, sparseGp } from './reduced-rank.js';
import { rvm } from './rvm.js';
import { sbl } from './sbl.js';
import { drvm, rsfm } from './two-block.js';

const all = {
  ep: linearLearner(
    engines.ep,
    'Expectation propagation: a linear model in which every effect stays uncertain.',
    true,
  ),
  'double-loop': linearLearner(
    engines['double-loop'],
    'The same model by a variational bound, for very large studies.',
  ),
  gibbs: linearLearner(engines.gibbs, 'The same model by sampling, as a slow reference.'),
  sbl,
  rvm,
  adaptive,
  drvm,
  rsfm,
  gp,
  'sparse-gp': sparseGp,
  'eigen-gp': eigenGp,
};

export type LearnerName = keyof typeof all;

/** Every engine. The linear ones that can also drive a linear study are in `engines` too. */
export const learners = all as Readonly<Record<LearnerName, Learner>>;
