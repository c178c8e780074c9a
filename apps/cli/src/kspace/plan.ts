import { FormatError, PLAN_VERSION } from '#formats';
import { kspace } from '#problems';
import { aboutFile, writeWhole } from '../files.js';
import { runWork } from '../run-work.js';
import { notify, print } from '../terminal.js';
import {
  checkImagePaths,
  checkPlanPath,
  type ImagingOptions,
  loadReferences,
  maskOf,
  modelOf,
  saveImage,
} from './scan-files.js';

const INTERRUPTED = 130;

interface PlanOptions extends ImagingOptions, Pick<kspace.PlanSettings, 'criterion' | 'augment'> {
  readonly lines: number;
  readonly center?: number;
  readonly rounds?: number;
  readonly out: string;
  readonly mask?: string[];
}

export async function run(paths: string[], options: PlanOptions): Promise<void> {
  const {
    lines: count,
    center = kspace.defaultCenter(count),
    criterion,
    augment,
    seed,
    rounds,
    out,
    mask = [],
  } = options;
  if (center > count)
    throw new Error(
      `--center is ${center}, but --lines, which includes the central lines, is only ${count}.`,
    );
  if (paths.length > kspace.MOST_SCANS)
    throw new Error(`A plan takes at most ${kspace.MOST_SCANS} scans, not ${paths.length}.`);
  const model = modelOf(options);
  await checkPlanPath(out);
  await checkImagePaths(mask, paths);
  const references = await loadReferences(paths, options);
  const [
    {
      scan: { rows, columns },
      placement,
    },
  ] = references;
  await aboutFile(paths[0], async () => {
    if (count > rows)
      throw new FormatError(
        `it has only ${rows} phase-encode lines, and --lines asks for ${count}`,
      );
  });

  const scans = references.map(({ scan }) => scan);
  const { lines, complete } = await untilInterrupted(
    kspace.planLines({ scans, count, center, criterion, augment, seed, model, rounds }),
  );
  const plan = {
    version: PLAN_VERSION,
    lines,
    size: rows,
    samples: columns,
    center,
    acceleration: rows / lines.length,
    phaseAxis: placement.phaseAxis,
    scanFormat: placement.format,
    criterion,
    seed,
    simulatedPhase: !scans.every(kspace.hasPhase),
    complete,
  };
  await writeWhole(out, `${JSON.stringify(plan, null, 2)}\n`);
  for (const path of mask)
    await saveImage(path, { rows, columns, real: maskOf({ rows, columns }, lines) }, placement);

  if (!complete) {
    notify([`Interrupted. ${out} has the ${lines.length} lines chosen so far.`]);
    process.exitCode = INTERRUPTED;
  }
  print(options, plan, () => [
    `${lines.length} of ${rows} lines along axis ${placement.phaseAxis}: ${plan.acceleration.toFixed(2)} times faster. Line ${rows >> 1} is k = 0.`,
    lines.toSorted((a, b) => a - b).join(' '),
    `Wrote ${[out, ...mask].join(', ')}. Judge it on other scans: sonde kspace compare ${out} SCAN… --out comparison.png`,
  ]);
}

async function untilInterrupted(
  planning: ReturnType<typeof kspace.planLines>,
): Promise<{ lines: readonly number[]; complete: boolean }> {
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  // Kept for good: npx passes on a Ctrl-C that the terminal has also sent here.
  process.on('SIGINT', interrupt);
  let soFar: readonly number[] = [];
  try {
    const lines = await runWork(planning, {
      signal: interruption.signal,
      onProgress: (progress) => (soFar = progress.lines ?? soFar),
    });
    return { lines, complete: true };
  } catch (error) {
    if (error !== interruption.signal.reason) throw error;
    if (soFar.length === 0)
      throw new Error('Interrupted before any line was chosen.', { cause: error });
    return { lines: soFar, complete: false };
  }
}
