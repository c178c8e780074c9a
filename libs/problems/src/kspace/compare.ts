// Judges a plan on other scans, beside the standard masks, all with one reconstruction.

import { mean, Random } from '#numerics';
import { inParallel, type Work } from '../work.js';
import type { ImagingModel } from './definition.js';
import { magnitudeOf, type Scan, type Simulation } from './imaging/image.js';
import { type Quality, qualityOf, relativeError } from './imaging/quality.js';
import { reconstructImage } from './imaging/reconstruction.js';
import { equispaced, lowPass, variableDensity } from './masks.js';
import { viewsOf } from './planning/plan.js';

const EXPONENTS = [2, 3, 4, 6, 8];
const DRAWS = 5;

export interface ComparisonRequest {
  readonly scans: readonly Scan[];
  readonly lines: readonly number[];
  /** The central lines that the equispaced and variable-density masks include. */
  readonly center: number;
  readonly model: ImagingModel;
  readonly seed: number;
}

export interface Verdict extends Quality {
  readonly name: string;
  /** Of a variable-density mask: its figures are means over all draws, and its lines are the first draw's. */
  readonly exponent?: number;
  readonly lines: readonly number[];
  readonly byScan: readonly Quality[];
}

export interface Comparison {
  /** The plan, low-pass, equispaced, and the variable density whose exponent does best on these scans. */
  readonly verdicts: readonly Verdict[];
  /** The first scan, and each mask's reconstruction of its magnitude, with the size of each miss and the NRMSE. */
  readonly view: Simulation;
  readonly images: readonly Float64Array[];
  readonly misses: readonly Float64Array[];
  readonly errors: readonly number[];
}

export function judge({
  view,
  lines,
  model,
}: {
  view: Simulation;
  lines: readonly number[];
  model: ImagingModel;
}): Quality {
  return qualityOf(
    view,
    magnitudeOf(reconstructImage({ acquisition: { ...view, lines, model } })),
    view.magnitude,
  );
}

export function* compareMasks({
  scans,
  lines,
  center,
  model,
  seed,
}: ComparisonRequest): Work<Comparison> {
  const [{ rows }] = scans;
  const count = lines.length;
  const fixed = lowPass(rows, Math.min(center, count));
  const random = new Random(seed, 'variable density');
  const families = [
    { name: 'plan', masks: [lines] },
    { name: 'low-pass', masks: [lowPass(rows, count)] },
    { name: 'equispaced', masks: [equispaced(rows, fixed, count)] },
    ...EXPONENTS.map((exponent) => ({
      name: 'variable density',
      exponent,
      masks: Array.from({ length: DRAWS }, () =>
        variableDensity(rows, fixed, count, exponent, random),
      ),
    })),
  ];
  // Not the phases and noise that the plan was made with.
  const views = yield* viewsOf({ scans, augment: false, seed: -1 - seed, model });

  const all: Verdict[] = [];
  for (const { masks, ...family } of families) {
    yield { progress: { stage: 'Comparing', done: all.length, total: families.length } };
    const qualities = yield* inParallel(
      judge,
      views.flatMap((view) => masks.map((mask) => ({ view, lines: mask, model }))),
    );
    const byScan = views.map((_, i) =>
      averaged(qualities.slice(i * masks.length, (i + 1) * masks.length)),
    );
    all.push({ ...family, ...averaged(byScan), lines: masks[0], byScan });
  }
  yield { progress: { stage: 'Comparing', done: all.length, total: families.length } };

  const verdicts = [
    ...all.slice(0, 3),
    all.slice(3).reduce((best, verdict) => (verdict.nrmse < best.nrmse ? verdict : best)),
  ];
  const inputs = verdicts.map((verdict) => ({
    acquisition: { ...views[0], lines: verdict.lines, model },
  }));
  const truth = views[0].magnitude;
  const images = (yield* inParallel(reconstructImage, inputs)).map(magnitudeOf);
  return {
    verdicts,
    view: views[0],
    images,
    misses: images.map((image) => image.map((value, i) => Math.abs(value - truth[i]))),
    errors: images.map((image) => relativeError(image, truth)),
  };
}

function averaged(qualities: readonly Quality[]): Quality {
  const of = (figure: keyof Quality): number => mean(qualities.map((quality) => quality[figure]));
  return { nrmse: of('nrmse'), psnr: of('psnr'), ssim: of('ssim') };
}
