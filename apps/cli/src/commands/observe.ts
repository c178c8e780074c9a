import { FormatError, responseColumn } from '#formats';
import type { StudyOptions, TableOptions } from '../options.js';
import { withStoredStudies } from '../services.js';
import { withResults } from '../tables.js';
import { counted, notify, print } from '../terminal.js';

export async function run(
  name: string,
  path: string,
  options: StudyOptions & TableOptions,
): Promise<void> {
  const receipt = await withStoredStudies(options, async ({ studies }) => {
    const { definition } = await studies.get(name);
    return withResults(path, definition, options, (request, unmeasured) => {
      if (request.observations.length === 0) {
        throw new FormatError(
          `it has no results yet; fill in the column ${responseColumn(definition)}`,
        );
      }
      if (unmeasured > 0) notify([`Skipped ${counted(unmeasured, 'row')} with no result.`]);
      return studies.observe(name, request);
    });
  });
  const known = receipt.observations.length - receipt.added;
  print(options, receipt, () => [
    `Stored ${counted(receipt.added, 'observation')}${known > 0 ? `; ${known} had been stored before` : ''}.`,
    `Next: sonde report ${name}`,
  ]);
}
