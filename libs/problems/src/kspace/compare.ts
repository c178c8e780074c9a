// Judges a plan on other scans, beside the standard designs, all with one reconstruction.

import { mean, Random } from '#numerics';
import { inParallel, perform, type Work } from '../work.js';
import { magnitudeOf } from './imaging/image.js';
import type { Acquisition } from './imaging/model.js';
import { type Quality, qualityOf, relativeError } from './imaging/quality.js';
import { reconstructImage } from './imaging/reconstruction.js';
import { acquire, type Protocol, type Simulation } from './imaging/reference.js';
import { type ViewRequest, viewsOf } from './planning/views.js';
import { schemeOf } from './trajectories/index.js';
import type { Budget, Geometry, Standard } from './trajectories/scheme.js';

/** Smaller differences in error come and go with the scan. */
const TIE = 0.01;

export interface ComparisonRequest extends Omit<ViewRequest, 'augment'> {
  readonly shots: readonly number[];
  /** The width of the centre that the standard designs include. */
  readonly center: number;
}

export interface Verdict extends Quality, Omit<Standard, 'masks'> {
  /** Of a random design, the figures are means over all draws, and the shots are the first draw's. */
  readonly shots: readonly number[];
  readonly byScan: readonly Quality[];
}

export interface Comparison {
  /** The plan, and then each standard, with the setting that does best on these scans. */
  readonly verdicts: readonly Verdict[];
  /** A sentence on the plan against the best of them. */
  readonly conclusion: string;
  /** The first scan, and each design's reconstruction of its magnitude, with the size of each miss and the NRMSE. */
  readonly view: Simulation;
  readonly images: readonly Float64Array[];
  readonly misses: readonly Float64Array[];
  readonly errors: readonly number[];
}

type MaskedView = Protocol & { view: Simulation; shots: readonly number[] };

export function acquisitionFrom(masked: MaskedView): Acquisition {
  return acquire(masked.view, masked.shots, masked);
}

export function magnitudeWith(masked: MaskedView): Float64Array {
  return magnitudeOf(reconstructImage({ acquisition: acquisitionFrom(masked) }));
}

export function judge(masked: MaskedView): Quality {
  return qualityOf(masked.view, magnitudeWith(masked), masked.view.magnitude);
}

export function standardsOf(
  input: Geometry & Omit<Budget, 'fixed'> & { center: number; seed: number },
): Standard[] {
  const { count, hasCoils, center, seed } = input;
  const scheme = schemeOf(input);
  return scheme.standards(
    { count, hasCoils, fixed: scheme.central(center).slice(0, count) },
    new Random(seed, 'variable density'),
  );
}

export function* compareMasks(request: ComparisonRequest): Work<Comparison> {
  const { shots, center, trajectory, model, seed } = request;
  // Not the phases and noise that the plan was made with.
  const views = yield* viewsOf({ ...request, augment: false, seed: -1 - seed });
  const [{ rows, columns, coils, magnitude: truth }] = views;
  const geometry = { rows, columns, trajectory };
  const count = Math.min(shots.length, schemeOf(geometry).allowed.length);
  const standards = yield* perform(standardsOf, {
    ...geometry,
    count,
    hasCoils: Boolean(coils),
    center,
    seed,
  });
  const families = [{ name: 'plan', masks: [shots] }, ...standards];

  const best = new Map<string, Verdict>();
  for (const [done, { masks, ...family }] of families.entries()) {
    yield { progress: { stage: 'Comparing', done, total: families.length } };
    const qualities = yield* inParallel(
      judge,
      views.flatMap((view) => masks.map((mask) => ({ view, shots: mask, trajectory, model }))),
    );
    const byScan = views.map((_, i) =>
      averaged(qualities.slice(i * masks.length, (i + 1) * masks.length)),
    );
    const verdict = { ...family, ...averaged(byScan), shots: masks[0], byScan };
    const rival = best.get(family.name);
    if (!rival || verdict.nrmse < rival.nrmse) best.set(family.name, verdict);
  }
  yield { progress: { stage: 'Comparing', done: families.length, total: families.length } };

  const verdicts = [...best.values()];
  const images = yield* inParallel(
    magnitudeWith,
    verdicts.map((verdict) => ({ view: views[0], shots: verdict.shots, trajectory, model })),
  );
  return {
    verdicts,
    conclusion: conclusionOf(verdicts),
    view: views[0],
    images,
    misses: images.map((image) => image.map((value, i) => Math.abs(value - truth[i]))),
    errors: images.map((image) => relativeError(image, truth)),
  };
}

function conclusionOf([plan, ...others]: readonly Verdict[]): string {
  const [{ name, nrmse }] = others.toSorted((a, b) => a.nrmse - b.nrmse);
  const gain = 1 - plan.nrmse / nrmse;
  const percent = `${Math.round(100 * Math.abs(gain))}%`;
  if (gain >= TIE)
    return `The plan has ${percent} less error than the best standard design, ${name}.`;
  if (gain <= -TIE)
    return `A standard design, ${name}, is better: the plan has ${percent} more error.`;
  return `A standard design, ${name}, is as good as the plan.`;
}

function averaged(qualities: readonly Quality[]): Quality {
  const of = (figure: keyof Quality): number => mean(qualities.map((quality) => quality[figure]));
  return { nrmse: of('nrmse'), psnr: of('psnr'), ssim: of('ssim') };
}
