// Predictions, with no more digits than their intervals bear out.

import type { Prediction } from '#loop';
import type { Layout, Response } from '#problems';
import { percent, rounded } from './terminal.js';

export const PREDICTION_KEY = 'In brackets: the 90% interval of a prediction.';

/** An answer about several responses has each by name. One about a single response is that response's. */
export function byResponse<Part>(
  { responses }: Layout,
  answer: (Part & { responses?: Record<string, Part> }) | undefined,
): (Part | undefined)[] {
  const named = new Map(Object.entries(answer?.responses ?? {}));
  return responses.map(({ name }, i) => (named.size === 0 && i === 0 ? answer : named.get(name)));
}

export function predictionCells(layout: Layout, prediction: Prediction | undefined): string[] {
  return byResponse<Prediction>(layout, prediction).map((each, i) =>
    each ? predictionText(layout.responses[i], each) : '',
  );
}

export function predictionText(
  { type, scale }: Response,
  {
    mean,
    interval: [low, high],
    class: likeliest,
    probabilities,
  }: Pick<Prediction, 'mean' | 'interval' | 'class' | 'probabilities'>,
): string {
  if (probabilities) return `${percent(Math.max(...probabilities))} ${likeliest}`;
  if (type === 'binary') return `${percent(mean)} yes (${percent(low)} to ${percent(high)})`;
  const text = (value: number): string =>
    // An interval on a log scale may span powers of ten, and its low end is not 0.
    rounded(value, scale === 'log' ? Math.min(value, high - low) : high - low);
  // There, a few unlikely large values make the mean, which can lie outside the interval.
  const typical = scale === 'log' ? Math.sqrt(low) * Math.sqrt(high) : mean;
  return `${text(typical)} (${text(low)} to ${text(high)})`;
}
