import { expectationPropagation } from './ep/index.js';
import { gibbs } from './gibbs/index.js';

export const engines = { ep: expectationPropagation, gibbs };

export type EngineName = keyof typeof engines;
