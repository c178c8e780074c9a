// One result while it is being typed, and what it then states.

import type { InputOf, Observation } from '#client';
import { numberIn, textOf } from '../text/numbers.js';
import { isCategory, type Layout, own } from './layout.js';
import { readingOf } from './readings.js';

type Statement = Omit<InputOf<'observe'>['body']['observations'][number], 'trial'>;

export interface TypedReading {
  readonly value: string;
  readonly sd: string;
  readonly censored: string;
}

/** Each list follows the layout's. */
export interface Typed {
  readonly task?: string;
  readonly settings: readonly string[];
  readonly blocks: readonly string[];
  readonly readings: readonly TypedReading[];
}

export function typedOf({ factors, blocks, responses }: Layout, observation?: Observation): Typed {
  return {
    task: observation?.task,
    settings: factors.map(({ name }) => textOf(observation?.settings![name])),
    blocks: blocks.map((name) => textOf(own(observation?.blocks, name))),
    readings: responses.map((response) => {
      const { value, sd, censored } = (observation && readingOf(observation, response)) ?? {};
      return { value: textOf(value), sd: textOf(sd), censored: textOf(censored) };
    }),
  };
}

/** Only what differs from `before`, so that a correction leaves alone whatever others have changed meanwhile. */
export function statementOf(
  { factors, blocks, responses }: Layout,
  typed: Typed,
  before: Typed,
): Statement {
  const settings = factors.flatMap((factor, i) => {
    const text = typed.settings[i];
    return text === before.settings[i]
      ? []
      : [[factor.name, isCategory(factor) ? text : numberIn(text)] as const];
  });
  const labels = blocks
    .map((name, i) => [name, typed.blocks[i].trim()] as const)
    .filter(([, label], i) => label !== before.blocks[i]);
  const readings = responses
    .map(({ name, type, classes }, i) => ({ name, type, classes, ...typed.readings[i] }))
    .filter((_, i) => JSON.stringify(typed.readings[i]) !== JSON.stringify(before.readings[i]));
  const filled = (part: 'sd' | 'censored'): typeof readings =>
    readings.filter((reading) => reading.value.trim() && reading[part].trim());
  return {
    task: typed.task === before.task ? undefined : typed.task?.trim() || undefined,
    settings: recordOf(settings),
    value: Object.fromEntries(
      readings.map(({ name, type, classes, value }) => [
        name,
        value.trim() === ''
          ? null
          : classes
            ? value
            : type === 'binary'
              ? value === 'true'
              : numberIn(value),
      ]),
    ),
    sd: recordOf(filled('sd').map(({ name, sd }) => [name, numberIn(sd)])),
    censored: recordOf(filled('censored').map(({ name, censored }) => [name, censored])),
    blocks: recordOf(labels),
  };
}

function recordOf<Value>(
  entries: readonly (readonly [string, Value])[],
): Record<string, Value> | undefined {
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
