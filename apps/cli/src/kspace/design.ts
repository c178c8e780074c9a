// From the flags to the settings of a plan.

import { existsSync } from 'node:fs';
import { readTrajectory, type TrajectoryOptions } from '#formats';
import type { ImageShape } from '#numerics';
import { InputError, kspace, parse } from '#problems';
import { aboutFile } from '../files.js';
import { flagOf } from '../options.js';
import { notify } from '../terminal.js';
import { type ImagingOptions, loadScanFile } from './scan-files.js';

const HARDWARE = ['fov', 'maxGradient', 'maxSlew', 'dwell'];
/** The flags that each trajectory takes. */
const FLAGS: Readonly<Record<kspace.Trajectory['type'], readonly string[]>> = {
  cartesian: ['center', 'partialFourier'],
  'ky-kz': ['center', 'partialFourier'],
  radial: ['samples'],
  spiral: [...HARDWARE, 'interleaves', 'widening'],
  supplied: [...HARDWARE, 'units'],
};

export interface TrajectoryFlags extends Partial<TrajectoryOptions> {
  readonly trajectory: string;
}

export interface DesignOptions
  extends TrajectoryFlags, ImagingOptions, Pick<kspace.PlanSettings, 'criterion' | 'augment'> {
  readonly center?: number;
}

/** Names the field of any fault as the flag that fills it. */
export function inFlagTerms<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const pathOf = (field: string | number | undefined): string[] =>
      field === undefined || field === 'k' ? [] : [flagOf(String(field))];
    throw new InputError(
      error.faults.map(({ path, message }) => ({ path: pathOf(path.at(-1)), message })),
    );
  }
}

export async function geometryFrom(
  flags: TrajectoryFlags,
  { rows, columns }: ImageShape,
): Promise<kspace.Geometry> {
  const { trajectory: name } = flags;
  const isNamed = name !== 'supplied' && Object.hasOwn(FLAGS, name);
  if (!isNamed && ![name, `${name}.cfl`].some((path) => existsSync(path)))
    throw new Error(
      `--trajectory ${name} is no file, and none of cartesian, ky-kz, radial and spiral.`,
    );
  const type = isNamed ? (name as kspace.Trajectory['type']) : 'supplied';
  const given = Object.entries(flags).filter(([field]) =>
    Object.values(FLAGS).flat().includes(field),
  );
  const stray = given.find(([field]) => !FLAGS[type].includes(field));
  if (stray) throw new Error(`${flagOf(stray[0])} does not apply to a ${type} trajectory.`);
  const fields = Object.fromEntries(given.filter(([field]) => field !== 'center'));

  function checked(make: () => unknown): kspace.Geometry {
    return inFlagTerms(() => {
      const geometry = { rows, columns, trajectory: parse(kspace.trajectory, make()) };
      notify(kspace.schemeOf(geometry).warnings);
      return geometry;
    });
  }
  if (isNamed) return checked(() => ({ type, ...fields }));
  const { units } = flags;
  if (!units)
    throw new Error(`${name}: give its --units, which are never guessed. BART's are 1/fov.`);
  const file = await loadScanFile(name);
  return aboutFile(name, async () =>
    checked(() => readTrajectory(file, { rows, columns }, { ...fields, units })),
  );
}

export function settingsFrom(
  options: ImagingOptions & Partial<DesignOptions>,
  given: Partial<kspace.PlanSettings>,
): kspace.PlanSettings {
  const { noise, rate, seed, virtualCoils, criterion, augment } = options;
  return inFlagTerms(() =>
    parse(kspace.planSettings, {
      seed,
      virtualCoils,
      criterion,
      augment,
      model: { noise, rate },
      ...given,
    }),
  );
}
