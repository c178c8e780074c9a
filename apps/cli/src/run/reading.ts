// What an instrument prints.

import { parseJson } from '#formats';
import { type ObservationInput, requests } from '#loop';
import { InputError, parse } from '#problems';
import { z } from 'zod';

const ending = z.strictObject({
  status: z.enum(['failed', 'infeasible']),
  ...requests.retraction.shape,
});

export type Ending = z.infer<typeof ending>;

/** JSON: all of the output or, after a program's chatter, its last line. Throws an InputError. */
export function readingIn(text: string, trial: number): ObservationInput | Ending {
  const whole = text.trim();
  const printed = jsonIn(whole) ?? jsonIn(whole.slice(whole.lastIndexOf('\n') + 1).trim());
  if (printed === undefined)
    throw InputError.at(
      [],
      whole === '' ? 'it printed nothing' : 'its last line is not a result in JSON',
    );
  const fields = typeof printed === 'object' ? printed : {};
  if ('status' in fields && typeof fields.status === 'string' && !('value' in fields))
    return parse(ending, printed);
  const observation = 'value' in fields ? { ...fields, trial } : { value: printed, trial };
  return parse(requests.observationInput, observation);
}

function jsonIn(text: string): object | undefined {
  try {
    return (parseJson(text) as object | null) ?? undefined;
  } catch {
    return undefined;
  }
}
