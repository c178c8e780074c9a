import { InputError, quote } from './errors.js';
import type { ValueInput } from './fields.js';

/** The value of a study's one numeric response, given bare or by its name. */
export function readResponse(name: string, value: ValueInput): number {
  if (typeof value === 'number') return value;
  const stray = Object.keys(value).find((key) => key !== name);
  if (stray !== undefined)
    throw InputError.at(['value', stray], `is not a response; the response is ${quote(name)}`);
  const named = Object.hasOwn(value, name) ? value[name] : undefined;
  if (typeof named !== 'number')
    throw InputError.at(['value', name], named ? 'must be one number' : 'is missing');
  return named;
}
