import { gaussian } from './gaussian.js';
import { laplace } from './laplace.js';
import { oneSided } from './one-sided.js';

export const priors = { laplace, 'one-sided': oneSided, gaussian };

export type PriorType = keyof typeof priors;
