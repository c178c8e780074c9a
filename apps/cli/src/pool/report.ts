import type { PosteriorReport } from '#loop';
import { columns, counted, paragraphs, percent } from '../terminal.js';

/** The classes so far, and how far their probabilities can be trusted. */
export function classLines({ classes, calibration }: PosteriorReport): string[] {
  if (!classes) return [];
  const counts = classes.map(
    ({ class: label, count }) =>
      `${count} ${label === true ? 'yes' : label === false ? 'no' : label}`,
  );
  return paragraphs([
    [`Labels: ${counts.join(', ')}.`],
    calibration
      ? [
          `Predicting each label from the others, ${percent(calibration.accuracy)} are right. Chosen items are harder than most.`,
          ...columns(
            ['probability given', 'right', ''],
            calibration.bins.map(({ predicted, observed, count }) => [
              percent(predicted),
              percent(observed),
              `of ${counted(count, 'item')}`,
            ]),
          ),
        ]
      : [],
  ]);
}
