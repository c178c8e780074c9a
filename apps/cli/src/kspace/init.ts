import { definitionSchema, kspace, parse } from '#problems';
import type { StudyOptions } from '../options.js';
import { withServices } from '../services/index.js';
import { checkStudyName } from '../study-name.js';
import { counted, print } from '../terminal.js';
import { type DesignOptions, geometryFrom, inFlagTerms, settingsFrom } from './design.js';
import { loadReferences } from './references.js';
import { addScans } from './add.js';

/** Every file is read before the study is made, so that a bad one leaves nothing behind. */
export async function run(
  name: string,
  paths: string[],
  options: DesignOptions & StudyOptions,
): Promise<void> {
  checkStudyName(name);
  const { scans, coils, sensitivities } = await loadReferences(paths, options);
  const { rows, columns, trajectory } = await geometryFrom(options, scans[0]);
  if (sensitivities && scans.length === kspace.MOST_SCANS)
    throw new Error(`With sensitivities, a study takes at most ${kspace.MOST_SCANS - 1} scans.`);
  const center =
    options.center ??
    kspace.defaultCenter(
      trajectory,
      kspace.schemeOf({ rows, columns, trajectory }).full >> 1,
      coils,
    );
  const settings = settingsFrom(options, { trajectory, coils, center });
  const definition = inFlagTerms(() =>
    parse(definitionSchema, { kind: 'kspace', name, shape: [rows, columns], ...settings }),
  );
  const study = await withServices(options, async (services) => {
    await services.studies.create(definition);
    for (const path of paths) await addScans(services, name, path, options);
    if (options.sensitivities !== undefined) {
      const { coilAxis, slice, sliceAxis } = options;
      await addScans(services, name, options.sensitivities, {
        asSensitivities: true,
        coilAxis,
        slice,
        sliceAxis,
      });
    }
    return services.studies.get(name);
  });
  print(options, study, () => [
    `Created ${name}, with ${counted(scans.length, 'scan')}.`,
    `Next: sonde suggest ${name} --count N`,
  ]);
}
