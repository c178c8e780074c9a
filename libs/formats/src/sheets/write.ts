import type { Trial } from '#loop';
import { type Definition, type Level, problemOf } from '#problems';
import { writeTable } from '../tables/files.js';
import { bookkeepingColumn, headingsOf } from './columns.js';

const placeOf = ({ id, runOrder }: Trial): number => runOrder ?? id;

/** A header, then a row for each trial in the order given, with empty cells for its blocks and results. */
export function sheetOf(definition: Definition, trials: readonly Trial[]): Level[][] {
  const { layout } = problemOf(definition);
  const names = headingsOf(layout);
  const toFill = names.slice(layout.columns.length);
  const isOrdered = trials.some(({ runOrder }) => runOrder !== undefined);
  const hasControls = trials.some(({ control }) => control);
  const hasTasks = trials.some(({ task }) => task !== undefined);
  return [
    [
      bookkeepingColumn('trial', names),
      ...(hasTasks ? [layout.task!] : []),
      ...layout.columns.map(({ name }) => name),
      ...(isOrdered ? [bookkeepingColumn('run order', names)] : []),
      ...(hasControls ? [bookkeepingColumn('control', names)] : []),
      ...toFill,
    ],
    ...trials.map((trial) => [
      trial.id,
      ...(hasTasks ? [trial.task ?? ''] : []),
      ...layout.cellsOf(trial),
      ...(isOrdered ? [placeOf(trial)] : []),
      ...(hasControls ? [trial.control ? 'yes' : ''] : []),
      ...toFill.map(() => ''),
    ]),
  ];
}

/** The sheet for the bench, in the order of running. The file's name decides the format. */
export function writeSheet({
  definition,
  trials,
  fileName,
}: {
  definition: Definition;
  trials: readonly Trial[];
  fileName: string;
}): Promise<Uint8Array | string> {
  return writeTable(
    sheetOf(
      definition,
      trials.toSorted((a, b) => placeOf(a) - placeOf(b)),
    ),
    fileName,
  );
}
