import { FormatError, responseColumn } from '#formats';
import { quote } from '#problems';
import type { StudyOptions, TableOptions } from '../options.js';
import { withStoredStudies } from '../services.js';
import { withResults } from '../tables.js';
import { counted, notify, print } from '../terminal.js';

export async function run(
  name: string,
  path: string,
  options: StudyOptions & TableOptions & { allNew?: boolean },
): Promise<void> {
  const receipt = await withStoredStudies(options, async ({ studies }) => {
    const { definition } = await studies.get(name);
    return withResults(path, definition, options, (request, { unmeasured }) => {
      if (request.observations.length === 0) {
        throw new FormatError(
          `it has no results yet; fill in the column ${responseColumn(definition)}`,
        );
      }
      if (unmeasured > 0) notify([`Skipped ${counted(unmeasured, 'row')} with no result.`]);
      return studies.observe(name, request);
    });
  });
  const known = receipt.observations.length - receipt.added - receipt.corrections.length;
  print(options, receipt, () => [
    `Stored ${counted(receipt.added, 'observation')}${known > 0 ? `; ${known} had been stored before` : ''}.`,
    ...receipt.corrections.map(
      ({ before, after }) =>
        `Corrected observation ${after.id}: ${before.value === after.value ? 'its settings changed' : `${quote(before.value)} is now ${quote(after.value)}`}.`,
    ),
    `Next: sonde report ${name}`,
  ]);
}
