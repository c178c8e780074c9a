import type { models } from '#loop';
import { columns, counted, percent } from '../terminal.js';

export function comparisonLines({
  rows,
  folds,
  scores,
  skipped,
}: models.EngineComparison): string[] {
  const hasSeveral = new Set(scores.map(({ response }) => response)).size > 1;
  const cells = scores.map(
    ({ engine, response, error, logDensity, logDensityError, coverage, size, seconds }) => [
      hasSeveral ? `${engine}, ${response}` : engine,
      coverage === undefined
        ? `${(100 * error).toFixed(1)}%`
        : String(Number(error.toPrecision(3))),
      `${logDensity.toFixed(2)} ± ${logDensityError.toFixed(2)}`,
      coverage === undefined ? '' : percent(coverage),
      Math.round(size),
      seconds.toFixed(2),
    ],
  );
  return [
    ...columns(['engine', 'error', 'log density', 'coverage', 'size', 'seconds'], cells),
    `Held out, in ${counted(folds, 'fold')} of ${counted(rows, 'row')}. A higher log density is better, and coverage should be near 90%.`,
    ...(skipped.length > 0
      ? [`Not tried: ${skipped.map(({ engine }) => engine).join(', ')}. --json says why.`]
      : []),
  ];
}
