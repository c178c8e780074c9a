import { doubleLoop } from './double-loop/index.js';
import { expectationPropagation } from './ep/index.js';
import { gibbs } from './gibbs/index.js';
import { sparseBayes } from './sbl/index.js';

export const engines = {
  ep: expectationPropagation,
  gibbs,
  'double-loop': doubleLoop,
  sbl: sparseBayes,
};

export type EngineName = keyof typeof engines;
