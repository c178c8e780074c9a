import { CreateStudies1797811200000 } from './1797811200000-create-studies.js';
import { AddServiceTables1797984000000 } from './1797984000000-add-service-tables.js';

/** Oldest first. A released migration is never edited. */
export const migrations = [CreateStudies1797811200000, AddServiceTables1797984000000];
