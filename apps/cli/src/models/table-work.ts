import { fitOptions, readExamples } from '#formats';
import { models } from '#loop';
import { parse, type Work } from '#problems';
import { withFile } from '../files.js';
import { runWork } from '../run-work.js';
import { notify } from '../terminal.js';

export function workOnTable<Result>(
  path: string,
  flags: object,
  work: (dataset: models.Dataset, request: models.ComparisonRequest) => Work<Result>,
): Promise<Result> {
  const options = parse(fitOptions.strip(), flags);
  return withFile(path, async (bytes) => {
    const { dataset, request, notices } = await readExamples(bytes, options);
    notify(notices);
    return runWork(work(dataset, parse(models.comparisonRequest, request)));
  });
}
