import { sheetOptions } from '#formats';
import { parse, problemOf } from '#problems';
import { withFile } from '../files.js';
import type { StudyOptions } from '../options.js';
import { correctionLine } from '../result-text.js';
import { withStoredStudies } from '../services/index.js';
import { counted, notify, print } from '../terminal.js';

export async function run(
  name: string,
  path: string,
  flags: StudyOptions & { metadata?: string[] },
): Promise<void> {
  const options = parse(sheetOptions.strip(), flags);
  await withStoredStudies(flags, async ({ studies, sheets }) => {
    const { layout } = problemOf((await studies.get(name)).definition);
    const { notices, ...receipt } = await withFile(path, (bytes) =>
      sheets.observe(name, bytes, { ...options, metadata: flags.metadata }),
    );
    notify(notices);
    const { observations, added, corrections, ended } = receipt;
    const known = observations.length - added - corrections.length;
    print(flags, receipt, () => [
      `Stored ${counted(added, 'observation')}${known > 0 ? `; ${known} had been stored before` : ''}.`,
      ...corrections.map(({ before, after }) => correctionLine(layout, before, after)),
      ...ended.map(({ id, status }) => `Marked trial ${id} as ${status}.`),
      `Next: sonde report ${name}`,
    ]);
  });
}
