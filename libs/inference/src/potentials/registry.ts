import { gaussian } from './gaussian.js';
import { laplace } from './laplace.js';
import { oneSided } from './one-sided.js';
import { studentT } from './student-t.js';

export const priors = { laplace, 'one-sided': oneSided, gaussian, 'student-t': studentT };

export type PriorType = keyof typeof priors;
