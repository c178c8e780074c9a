import { resolve } from 'node:path';
import { forScanner, readPlan, scannerOptions } from '#formats';
import { InputError, parse } from '#problems';
import { checkWritable, withFile, writeWhole } from '../files.js';
import type { OutputOptions } from '../options.js';
import { counted, notify, print } from '../terminal.js';

const FORMATS: Readonly<Record<string, string>> = { json: 'json', cfl: 'bart', seq: 'pulseq' };

export async function run(
  planPath: string,
  flags: OutputOptions & { out: string; size?: number; samples?: number },
): Promise<void> {
  const { out } = flags;
  const [, stem, extension] = /^(.+)\.(json|cfl|seq)$/.exec(out) ?? [];
  if (!extension)
    throw new Error(
      `${out}: name it .json for the lines in order, .cfl for a BART trajectory, or .seq for a Pulseq sequence`,
    );
  if (resolve(out) === resolve(planPath))
    throw new Error(`${out}: that is the plan itself; choose another name`);
  await checkWritable(out);
  const stored = await withFile(planPath, readPlan);
  const plan = {
    ...stored,
    size: stored.size ?? flags.size,
    samples: flags.samples ?? stored.samples,
  };
  if (flags.size !== undefined && flags.size !== plan.size)
    throw new Error(`${planPath}: it is for ${plan.size} lines, but --size is ${flags.size}`);
  const { schedule, files, timing } = inFlagTerms(() =>
    forScanner({
      plan,
      options: parse(scannerOptions.strip(), { ...flags, format: FORMATS[extension] }),
    }),
  );
  const paths = Object.keys(files).map((each) => `${stem}.${each}`);
  for (const [i, bytes] of Object.values(files).entries()) await writeWhole(paths[i], bytes);

  if (timing)
    notify([
      "No sequence from Sonde has been run on a scanner. Your site's own safety checks apply.",
    ]);
  print(flags, { ...schedule, ...timing }, () => [
    `Wrote ${paths.join(' and ')}: ${counted(schedule.lines.length, 'line')} of ${schedule.samples} samples, in ${schedule.order} order.`,
    ...(timing
      ? [
          `TE ${timing.te} ms, TR ${timing.tr} ms, ${Number(timing.duration.toPrecision(3))} s in all.`,
        ]
      : []),
  ]);
}

function inFlagTerms<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const flagOf = (field: string): string =>
      field === 'lines'
        ? field
        : `--${field.replaceAll(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    throw new InputError(
      error.faults.map(({ path, message }) => ({ path: [flagOf(String(path[0]))], message })),
    );
  }
}
