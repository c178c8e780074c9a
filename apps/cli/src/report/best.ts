// For the goal optimize: the best settings, as measured and as predicted.

import { readingText } from '#formats';
import type { Observation, PosteriorReport } from '#loop';
import { type Candidate, type Layout, readingOf } from '#problems';
import { labelOf } from '../describe.js';
import { PREDICTION_KEY, predictionCells } from '../prediction-text.js';
import { candidateColumns, hiddenColumnLines } from '../setting-text.js';
import { columns, paragraphs } from '../terminal.js';

type Best = NonNullable<PosteriorReport['best']>;

const NONE_SEEN = 'None of its own results so far is complete and acceptable.';

/** The responses and then the settings, for a table of these candidates. */
function cellsFor(
  layout: Layout,
  candidates: readonly Candidate[],
): {
  header: string[];
  seenCells(this: void, observation: Observation): string[];
  predictedCells(this: void, predicted: Best['predicted']): string[];
} {
  const { header, cellsOf } = candidateColumns(layout, candidates);
  return {
    header: [...layout.responses.map(labelOf), ...header],
    seenCells: (observation) => [
      ...layout.responses.map(({ name }) => readingText(readingOf(observation, name))),
      ...cellsOf(observation),
    ],
    predictedCells: (predicted) => [...predictionCells(layout, predicted), ...cellsOf(predicted)],
  };
}

export function bestLines(layout: Layout, { observed, predicted }: Best): string[] {
  const { header, seenCells, predictedCells } = cellsFor(layout, [predicted, observed ?? {}]);
  const sides = [header, ...(observed ? [seenCells(observed)] : []), predictedCells(predicted)];
  return [
    ...columns(
      ['Best', ...(observed ? [`seen (observation ${observed.id})`] : []), 'predicted'],
      sides[0].map((_, i) => sides.map((side) => side[i])),
    ),
    ...hiddenColumnLines(layout),
    ...(observed ? [] : [NONE_SEEN]),
    PREDICTION_KEY,
  ];
}

export function frontLines(
  layout: Layout,
  { observed, predicted }: NonNullable<PosteriorReport['front']>,
  top: number,
): string[] {
  const { header, seenCells, predictedCells } = cellsFor(layout, [...observed, ...predicted]);
  const table = (first: string, rows: readonly (readonly (string | number)[])[]): string[] => [
    ...columns([first, ...header], spreadOver(rows, top)),
    ...(rows.length > top ? [`${top} of ${rows.length} shown; --top gives more.`] : []),
    ...hiddenColumnLines(layout),
  ];
  const seen = observed.map((each) => [each.id, ...seenCells(each)]);
  const expected = predicted.map((each, i) => [i + 1, ...predictedCells(each)]);
  return paragraphs([
    seen.length > 0
      ? ['Best trade-offs seen (the Pareto front):', ...table('observation', seen)]
      : [NONE_SEEN],
    expected.length > 0
      ? ['Best trade-offs predicted:', ...table('#', expected), PREDICTION_KEY]
      : [],
  ]);
}

/** The first few of a front would all favour one response. */
function spreadOver<Item>(items: readonly Item[], most: number): readonly Item[] {
  if (items.length <= most) return items;
  const stride = (items.length - 1) / Math.max(most - 1, 1);
  return Array.from({ length: most }, (_, i) => items[Math.round(i * stride)]);
}
