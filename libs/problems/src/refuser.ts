import type { z } from 'zod';
import type { Path } from './errors.js';

/** For a schema's `superRefine`: a function that records a fault, and carries on. */
export function refuser(context: z.RefinementCtx): (path: Path, message: string) => void {
  return (path, message) => context.addIssue({ code: 'custom', path: [...path], message });
}
