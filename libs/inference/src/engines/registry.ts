import { doubleLoop } from './double-loop/index.js';
import { expectationPropagation } from './ep/index.js';
import { gibbs } from './gibbs/index.js';

export const engines = { ep: expectationPropagation, gibbs, 'double-loop': doubleLoop };

export type EngineName = keyof typeof engines;
