// What a report or a prediction says of one response.

import type { Prediction } from '#client';
import type { ResponseDefinition } from '../api/types.js';
import { percent, rounded } from '../text/numbers.js';
import { headingOf, levelText, withUnit } from '../text/words.js';
import { own } from './layout.js';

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
