import { pool, type Survey } from '#problems';
import { wordOf } from '../sheets/readings.js';
import { writeTable } from '../tables/files.js';

/** A row for each item, with its label if it has one, and its prediction. */
export function writeSurvey({
  survey,
  fileName,
}: {
  survey: Survey;
  fileName: string;
}): Promise<Uint8Array | string> {
  const { response, ids, labels, forecasts } = survey;
  const classes = survey.classes.map(wordOf);
  const width = 4 + classes.length;
  const header =
    classes.length > 0
      ? ['predicted', ...classes.map((each) => `probability of ${each}`)]
      : ['predicted', 'predicted sd', 'low (5%)', 'high (95%)'];
  const rows = ids.map((id, i) => {
    const figures = Array.from(
      forecasts.subarray(i * width + (classes.length > 0 ? 4 : 0), (i + 1) * width),
      (figure) => Number(figure.toPrecision(classes.length > 0 ? 6 : 10)),
    );
    return [
      id,
      wordOf(labels.get(id) ?? ''),
      ...(classes.length > 0 ? [classes[pool.likeliest(figures)]] : []),
      ...figures,
    ];
  });
  return writeTable([['item', response, ...header], ...rows], fileName);
}
