import { doubleLoop } from './double-loop/index.js';
import { expectationPropagation } from './ep/index.js';
import { gibbs } from './gibbs/index.js';
import { mixed } from './mixed/index.js';
import { multitask } from './multitask/index.js';
import { pursuit } from './pursuit/index.js';
import { rectified } from './rectified/index.js';
import { sparseBayes } from './sbl/index.js';
import { spikeSlab } from './spike-slab/index.js';

/** The engines of the linear model. A line here makes one serve studies and tables, and lists it in `compare` and `engines`. */
export const engines = {
  ep: expectationPropagation,
  'double-loop': doubleLoop,
  gibbs,
  sbl: sparseBayes,
  'spike-slab': spikeSlab,
  pursuit,
  multitask,
  mixed,
  rectified,
};

export type EngineName = keyof typeof engines;
