import type { Trial } from '#loop';
import { type Definition, type Level, problemOf } from '#problems';
import { trialColumn } from './read.js';

/** A header, then a row for each trial, with an empty cell for its result. */
export function sheetOf(definition: Definition, trials: readonly Trial[]): Level[][] {
  const { layout } = problemOf(definition);
  const results = layout.responses.map(({ name }) => name);
  const names = [...layout.columns.map(({ name }) => name), ...results];
  return [
    [trialColumn(names), ...names],
    ...trials.map((trial) => [trial.id, ...layout.cellsOf(trial), ...results.map(() => '')]),
  ];
}
