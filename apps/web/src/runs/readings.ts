// What an observation says of one response.

import type { Observation } from '#client';
import type { ResponseDefinition } from '../api/types.js';
import { exact } from '../text/numbers.js';
import { levelText } from '../text/words.js';
import { own } from './layout.js';

interface Reading {
  readonly value: number | boolean | string;
  readonly sd?: number;
  readonly censored?: string;
}

/** A study with one response has each part bare, and one with several has it by name. */
export function readingOf(
  observation: Observation,
  { name }: ResponseDefinition,
): Reading | undefined {
  const [value, sd, censored] = [observation.value, observation.sd, observation.censored].map(
    (part) => (typeof part === 'object' ? own(part as Record<string, unknown>, name) : part),
  );
  return value === undefined ? undefined : ({ value, sd, censored } as Reading);
}

export function readingText(
  reading: Reading | undefined,
  format: (value: number) => string = exact,
): string {
  if (!reading) return '';
  const { value, sd, censored } = reading;
  if (typeof value !== 'number') return levelText(value);
  return `${censored ? (censored === 'below' ? '<' : '>') : ''}${format(value)}${sd === undefined ? '' : ` ± ${format(sd)}`}`;
}
