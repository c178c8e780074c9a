import { allPages } from '#client';
import type { ScanOptions } from '#formats';
import { requests } from '#loop';
import { kspace, parse } from '#problems';
import { aboutFile } from '../files.js';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { counted, print } from '../terminal.js';
import { measuredLines } from './measured-lines.js';
import { loadScan } from './scan-files.js';

/** The file may grow between calls: a line that is stored already, with the same samples, is passed over. */
export async function run(
  name: string,
  path: string,
  options: StudyOptions & ScanOptions,
): Promise<void> {
  const { scan } = await loadScan(path, { ...options, kspace: true });
  const outcome = await withStoredStudies(options, async (services) => {
    const { studies, lists } = services;
    const { definition, revision } = await studies.get(name);
    if (!('shape' in definition))
      throw new Error(`${name} is a ${definition.kind} study; use sonde observe.`);
    const stored = await allPages(
      (query) => lists.observations(name, query),
      (page) => page.observations,
    );
    const known = new Set(stored.map(({ line, value }) => JSON.stringify({ line, value })));

    return aboutFile(path, async () => {
      kspace.checkShape(scan, definition.shape);
      const observations = measuredLines(scan)
        .map(({ line, real, imaginary }) => ({
          line,
          value: { real: Array.from(real), imaginary: Array.from(imaginary) },
        }))
        .filter((observation) => !known.has(JSON.stringify(observation)));
      const receipt =
        observations.length > 0
          ? await services.observations.observe(
              name,
              parse(requests.observationRequest, { observations }),
            )
          : { revision };
      return { revision: receipt.revision, lines: observations.map(({ line }) => line) };
    });
  });
  print(options, outcome, () => [`Stored ${counted(outcome.lines.length, 'new line')}.`]);
}
