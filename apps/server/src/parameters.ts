import { z } from 'zod';

/** Of a trial or an observation, in a path. */
export const itemNumber = z.coerce.number().int().min(1);
