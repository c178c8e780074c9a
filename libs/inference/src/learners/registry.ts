import { type EngineName, engines } from '../engines/registry.js';
import { adaptive } from './adaptive.js';
import type { Learner } from './learner.js';
import { linearLearner } from './linear.js';
import { nnls } from './nnls.js';
import { gp } from './process.js';
import { eigenGp, sparseGp } from './reduced-rank.js';
import { rvm } from './rvm.js';
import { sbl } from './sbl.js';
import { drvm, rsfm } from './two-block.js';

const linear = Object.fromEntries(
  Object.entries(engines).map(([name, engine]) => [name, linearLearner(engine)]),
) as Record<EngineName, Learner>;

const all = {
  ...linear,
  // On a table it also takes yes or no, and several responses.
  sbl,
  nnls,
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
