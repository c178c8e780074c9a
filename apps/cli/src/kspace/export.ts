import { checkPlanFits, forScanner, readPlan, scannerOptions, shotsOfPlan } from '#formats';
import { kspace, parse } from '#problems';
import { aboutFile, checkWritable, withFile, writeWhole } from '../files.js';
import type { OutputOptions } from '../options.js';
import { counted, notify, print } from '../terminal.js';
import { inFlagTerms } from './design.js';
import { checkNotThePlan } from './outputs.js';

const FORMATS: Readonly<Record<string, string>> = { json: 'json', cfl: 'bart', seq: 'pulseq' };

export async function run(
  planPath: string,
  flags: OutputOptions & { out: string; matrix?: number[] },
): Promise<void> {
  const { out } = flags;
  const [, stem, extension] = /^(.+)\.(json|cfl|seq)$/.exec(out) ?? [];
  if (!extension)
    throw new Error(
      `${out}: name it .json for the shots in order, .cfl for a BART trajectory, or .seq for a Pulseq sequence`,
    );
  checkNotThePlan(out, planPath);
  await checkWritable(out);
  const stored = await withFile(planPath, readPlan);
  const plan = { ...stored, shape: flags.matrix ?? stored.shape };
  if (flags.matrix) {
    const [rows, columns] = flags.matrix;
    await aboutFile('--matrix', async () => checkPlanFits(stored, { rows, columns }));
  }
  const { schedule, files, timing } = inFlagTerms(() =>
    forScanner({
      plan,
      options: parse(scannerOptions.strip(), { ...flags, format: FORMATS[extension] }),
    }),
  );
  const paths = Object.keys(files).map((each) => `${stem}.${each}`);
  for (const [i, bytes] of Object.values(files).entries()) await writeWhole(paths[i], bytes);

  const scheme = kspace.schemeOf(kspace.geometryOf(schedule));
  if (
    !scheme.onGrid &&
    extension !== 'json' &&
    shotsOfPlan(schedule).join() !== shotsOfPlan(plan).join()
  )
    notify([
      `This is not the order of ${planPath}. Export it as .json too, and give that as --plan when you reconstruct or observe.`,
    ]);
  if (timing)
    notify([
      "No sequence from Sonde has been run on a scanner. Your site's own safety checks apply.",
    ]);
  print(flags, { ...schedule, ...timing }, () => [
    `Wrote ${paths.join(' and ')}: ${counted(shotsOfPlan(schedule).length, scheme.noun)} of ${schedule.samples} samples, in ${schedule.order} order.`,
    ...(timing
      ? [
          `TE ${timing.te} ms, TR ${timing.tr} ms, ${Number(timing.duration.toPrecision(3))} s in all.`,
        ]
      : []),
  ]);
}
