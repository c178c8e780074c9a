// How the runs of a study are laid out in a table.

import type { Observation, Prediction, Trial } from '#client';
import { useMemo } from 'react';
import type { DefinitionOf, Factor, ResponseDefinition } from '../api/types.js';
import { useStudy } from '../study/context.js';
import { counted, exact, percent, rounded, significant } from '../text/numbers.js';
import { headingOf, levelText, withUnit } from '../text/words.js';

const NUMBERS_SHOWN = 5;

export type Candidate = Pick<Trial, 'settings' | 'row' | 'item' | 'perturbation' | 'task'>;

export interface Layout {
  readonly factors: readonly Factor[];
  readonly responses: readonly ResponseDefinition[];
  readonly blocks: readonly string[];
  readonly columns: readonly CandidateColumn[];
  /** The heading of the tasks, if the study has any. */
  readonly task?: string;
  /** Of a linear study, if they have names. */
  readonly coefficients?: readonly string[];
}

export interface CandidateColumn {
  readonly heading: string;
  readonly isNumeric: boolean;
  textOf(candidate: Candidate): string;
}

export interface Reading {
  readonly value: number | boolean | string;
  readonly sd?: number;
  readonly censored?: string;
}

export function isCategory({ levels }: Factor): boolean {
  return levels?.some((level) => typeof level !== 'number') ?? false;
}

type Tabled = 'factors' | 'linear' | 'pool' | 'network';

const textColumn = (heading: string, field: 'item' | 'perturbation'): CandidateColumn => ({
  heading,
  isNumeric: false,
  textOf: (candidate) => String(candidate[field]),
});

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
  const { definition, taskColumn: task } = useStudy<Tabled>();
  return useMemo(() => {
    const layout = layoutOf(definition);
    if (!task) return layout;
    const column = {
      heading: task,
      isNumeric: false,
      textOf: (candidate: Candidate): string => candidate.task ?? '',
    };
    return { ...layout, task, columns: [column, ...layout.columns] };
  }, [definition, task]);
}

function layoutOf(definition: DefinitionOf<Tabled>): Layout {
  const single = (column: CandidateColumn, responses: readonly ResponseDefinition[]): Layout => ({
    factors: [],
    responses,
    blocks: [],
    columns: [column],
  });
  if (definition.kind === 'linear')
    return { ...single(ROW_COLUMN, definition.responses), coefficients: definition.coefficients };
  if (definition.kind === 'network')
    return single(
      textColumn('Perturbation', 'perturbation'),
      definition.genes.map((name) => ({ name })),
    );
  if (definition.kind === 'pool')
    return single(
      textColumn('Item', 'item'),
      definition.responses.map(({ type, ...rest }) => ({
        ...rest,
        type: type === 'binary' && !rest.classes ? type : undefined,
      })),
    );
  const { factors, responses, blocks = [] } = definition;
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
  if (typeof value !== 'number') return levelText(value);
  return `${censored ? (censored === 'below' ? '<' : '>') : ''}${format(value)}${sd === undefined ? '' : ` ± ${format(sd)}`}`;
}

/** One response's part of a report or a prediction. Undefined if no result has it yet. */
export function partFor<Part>(
  whole: Part & { responses?: Record<string, Part> },
  { name }: ResponseDefinition,
): Part | undefined {
  return whole.responses ? own(whole.responses, name) : whole;
}

type Forecast = Pick<Prediction, 'mean' | 'interval' | 'class' | 'probabilities'>;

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
  if (forecast.probabilities)
    return {
      value: levelText(forecast.class!),
      range: percent(Math.max(...forecast.probabilities)),
    };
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
