// How the runs of a study are laid out in a table. A study without factors has rows of numbers.

import type { Observation, Prediction, Trial } from '#client';
import { useMemo } from 'react';
import type { DefinitionOf, Factor, ResponseDefinition } from '../api/types.js';
import { useStudy } from '../study/context.js';
import { counted, exact, percent, rounded, significant } from '../text/numbers.js';
import { headingOf, levelText, withUnit } from '../text/words.js';

const NUMBERS_SHOWN = 5;

export type Candidate = Pick<Trial, 'settings' | 'row'>;

export interface Layout {
  readonly factors: readonly Factor[];
  readonly responses: readonly ResponseDefinition[];
  readonly blocks: readonly string[];
  readonly columns: readonly CandidateColumn[];
}

export interface CandidateColumn {
  readonly heading: string;
  readonly isNumeric: boolean;
  textOf(candidate: Candidate): string;
}

export interface Reading {
  readonly value: number | boolean;
  readonly sd?: number;
  readonly censored?: string;
}

export function isCategory({ levels }: Factor): boolean {
  return levels?.some((level) => typeof level !== 'number') ?? false;
}

const ROW_COLUMN: CandidateColumn = {
  heading: 'Row',
  isNumeric: false,
  textOf: ({ row = [] }) =>
    row
      .slice(0, NUMBERS_SHOWN)
      .map((entry) => significant(entry, 2))
      .join(', ') + (row.length > NUMBERS_SHOWN ? `, … (${counted(row.length, 'number')})` : ''),
};

export function useLayout(): Layout {
  const { definition } = useStudy<'factors' | 'linear'>();
  return useMemo(() => layoutOf(definition), [definition]);
}

function layoutOf(definition: DefinitionOf<'factors' | 'linear'>): Layout {
  const { responses } = definition;
  if (!('factors' in definition))
    return { factors: [], responses, blocks: [], columns: [ROW_COLUMN] };
  const { factors, blocks = [] } = definition;
  const columns = factors.map((factor): CandidateColumn => ({
    heading: headingOf(factor),
    isNumeric: !isCategory(factor),
    textOf: ({ settings }) => levelText(settings![factor.name]),
  }));
  return { factors, responses, blocks, columns };
}

export function own<Value>(
  record: Readonly<Record<string, Value>> | undefined,
  name: string,
): Value | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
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
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return `${censored ? (censored === 'below' ? '<' : '>') : ''}${format(value)}${sd === undefined ? '' : ` ± ${format(sd)}`}`;
}

/** One response's part of a report or a prediction. Undefined if no result has it yet. */
export function partFor<Part>(
  whole: Part & { responses?: Record<string, Part> },
  { name }: ResponseDefinition,
): Part | undefined {
  return whole.responses ? own(whole.responses, name) : whole;
}

type Forecast = Pick<Prediction, 'mean' | 'interval'>;

/** On a log scale it is the median, since the mean of a wide prediction can lie beyond its interval. */
export function typicalOf(
  { mean, interval: [low, high] }: Forecast,
  { scale }: ResponseDefinition,
): number {
  return scale === 'log' && low > 0 ? Math.sqrt(low * high) : mean;
}

/** On a log scale, a small value keeps two digits however wide the interval. */
export function roundedFor({ scale }: ResponseDefinition, value: number, width: number): string {
  return rounded(value, scale === 'log' ? Math.min(width, Math.abs(value)) : width);
}

export function forecastText(
  forecast: Forecast,
  response: ResponseDefinition,
): { value: string; range: string } {
  const [low, high] = forecast.interval;
  const isChance = response.type === 'binary';
  const format = (value: number): string =>
    isChance ? percent(value) : roundedFor(response, value, high - low);
  const value = format(typicalOf(forecast, response));
  return {
    value: isChance ? `${value} yes` : withUnit(value, response.unit),
    range: `${format(low)} to ${format(high)}`,
  };
}

/** What a plot of predictions has on its axis. */
export function quantityOf(response: ResponseDefinition): string {
  return response.type === 'binary' ? `${response.name} (chance of yes)` : headingOf(response);
}
