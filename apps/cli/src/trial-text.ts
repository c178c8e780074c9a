// Trials in the terminal: what to run, what to expect, and why.

import type { Trial } from '#loop';
import { type Layout, problemOf, quoteAll } from '#problems';
import type { StudyView } from '#studies';
import { labelOf } from './describe.js';
import { PREDICTION_KEY, predictionCells } from './prediction-text.js';
import { resultHeader } from './result-text.js';
import { candidateColumns, hiddenColumnLines } from './setting-text.js';
import { columns, paragraphs } from './terminal.js';

/** `out` is the sheet that they were written to. */
export function trialLines(
  { name, definition }: StudyView,
  trials: readonly Trial[],
  out?: string,
): string[] {
  const { layout } = problemOf(definition);
  const shown = candidateColumns(layout, trials);
  const table = [
    ['trial', ...shown.header],
    ...trials.map((trial) => [String(trial.id), ...shown.cellsOf(trial)]),
  ];
  const reasons = [reasonHeader(layout), ...trials.map((trial) => reasonCells(layout, trial))];
  const isGiven = (_: string, j: number): boolean => reasons.slice(1).some((row) => row[j] !== '');
  const [header, ...rows] = table.map((cells, i) => [...cells, ...reasons[i].filter(isGiven)]);
  return paragraphs([
    columns(header, rows),
    [
      ...hiddenColumnLines(layout),
      ...(trials.some(({ prediction }) => prediction && !prediction.probabilities)
        ? [PREDICTION_KEY]
        : []),
    ],
    out === undefined ? [] : [sheetLine(name, layout, out)],
  ]);
}

function reasonHeader({ responses }: Layout): string[] {
  return [
    '',
    ...responses.map((response) => `predicted ${labelOf(response)}`),
    'gain (nats)',
    'cost',
    'teaches most about',
  ];
}

function reasonCells(layout: Layout, trial: Trial): string[] {
  const { control, prediction, informationGain, cost, teaches } = trial;
  const lesson = teaches?.at(0);
  return [
    control ? 'control' : '',
    ...predictionCells(layout, prediction),
    informationGain.toFixed(2),
    cost === undefined ? '' : String(Number(cost.toPrecision(6))),
    [lesson?.response, lesson?.effect].filter(Boolean).join(': '),
  ];
}

function sheetLine(name: string, layout: Layout, out: string): string {
  return layout.responses.length === 0
    ? `Wrote ${out}.`
    : `Wrote ${out}. Fill in ${quoteAll(resultHeader(layout))}, then run: sonde observe ${name} ${out}`;
}
