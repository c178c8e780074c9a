import { CreateStudies1797811200000 } from './1797811200000-create-studies.js';

/** Oldest first. A released migration is never edited. */
export const migrations = [CreateStudies1797811200000];
