// The images to plan on, and to judge on. A design tuned on one scan fits that scan's accidents: where its spectrum
// happens to dip, and its noise. So most planning images are cut from denoised scans, turned to other angles.

import { Random, withWorkspace, upTo } from '#numerics';
import { inParallel, perform, shared, type Work } from '../../work.js';
import { type Coils, type CoilSettings, standInCoils } from '../coils/receiver.js';
import type { ImagingModel } from '../definition.js';
import { type Scan, transformed } from '../imaging/image.js';
import { mapEstimate, splitModel } from '../imaging/model.js';
import {
  type Protocol,
  type Reference,
  referenceOf,
  simulate,
  type Simulation,
  viewOf,
} from '../imaging/reference.js';
import { CARTESIAN } from '../trajectories/definition.js';
import { patchwork, turned } from './turning.js';

/** With augmentation: the most scans that are also used as they are, and the images in all. */
const [MOST_PLAIN, PATCHWORKS, WITH_COILS, WITHOUT_COILS] = [3, 7, 4, 6];
/** Total variation with a weight of rate·noise² = 4% of the image's unit. */
const DENOISING: ImagingModel = { noise: 0.04, rate: 25 };

export interface ViewRequest extends Protocol, CoilSettings {
  /** Of one shape. */
  readonly scans: readonly Scan[];
  readonly augment: boolean;
  readonly seed: number;
  /** A scan that is not used, but whose coils may be. */
  readonly lender?: Scan;
}

/** Their large arrays are shared, since many routines read them. */
export function* viewsOf(request: ViewRequest): Work<Simulation[]> {
  const {
    augment,
    seed,
    trajectory,
    model: { noise },
  } = request;
  const references = yield* referencesOf(request);
  const hasCoils = Boolean(references[0].coils);
  const isPatchwork = trajectory.type === 'cartesian' && !hasCoils;
  const plain = references.slice(0, augment ? MOST_PLAIN : undefined);
  const views = yield* inParallel(
    plainView,
    plain.map((reference, i) => ({ reference, noise, seed: `${seed}/plain/${i}` })),
  );
  if (augment) {
    const images = references.map(({ kspace: _, ...image }) => image);
    const denoised = yield* inParallel(denoise, images);
    const count = isPatchwork ? PATCHWORKS : (hasCoils ? WITH_COILS : WITHOUT_COILS) - plain.length;
    const inputs = upTo(count).map((i) => ({
      references: isPatchwork ? denoised : [denoised[(plain.length + i) % denoised.length]],
      isPatchwork,
      noise,
      seed: `${seed}/patchwork/${i}`,
    }));
    views.push(...(yield* inParallel(augmentedView, inputs)));
  }
  return views.map((view) => ({
    ...view,
    magnitude: shared(view.magnitude),
    kspace: shared(view.kspace),
  }));
}

/** An image with no coils takes the given sensitivities; or else those of a scan that has some; or else simulated ones. */
export function* referencesOf(
  request: Omit<ViewRequest, keyof Protocol | 'augment' | 'seed'>,
): Work<Reference[]> {
  const { scans, lender, coils: count, virtualCoils, sensitivities } = request;
  const toReferences = function* (all: readonly Scan[]): Work<Reference[]> {
    const made = yield* inParallel(
      referenceOf,
      all.map((scan) => ({ scan, virtualCoils, sensitivities })),
    );
    return made.map((reference) => ({
      ...reference,
      coils: reference.coils && sharedCoils(reference.coils),
    }));
  };
  const references = yield* toReferences(scans);
  if ((count === 1 && !sensitivities) || references.every(({ coils }) => coils)) return references;

  const [{ rows, columns }] = scans;
  const lenders = sensitivities
    ? []
    : [...references, ...(yield* toReferences(lender ? [lender] : []))];
  const borrowed =
    lenders.find(({ coils }) => coils)?.coils ??
    sharedCoils(
      yield* perform(standInCoils, { rows, columns, coils: count, virtualCoils, sensitivities }),
    );
  return references.map((reference) => ({ ...reference, coils: reference.coils ?? borrowed }));
}

function sharedCoils({ maps, support }: Coils): Coils {
  return { maps: shared(maps), support: shared(support) };
}

export function denoise(reference: Reference): Reference {
  const { rows, columns, pixels } = reference;
  const values = transformed(reference, pixels, 'apply');
  const acquisition = {
    rows,
    columns,
    trajectory: CARTESIAN,
    shots: upTo(rows),
    values,
    model: DENOISING,
  };
  return withWorkspace((space) => ({
    ...reference,
    pixels: mapEstimate(space, splitModel(space, acquisition), 30).image.slice(),
  }));
}

export function plainView({
  reference,
  noise,
  seed,
}: {
  reference: Reference;
  noise: number;
  seed: string;
}): Simulation {
  return viewOf(reference, noise, new Random('view', seed));
}

export function augmentedView(input: {
  references: readonly Reference[];
  isPatchwork: boolean;
  noise: number;
  seed: string;
}): Simulation {
  const { references, isPatchwork, noise, seed } = input;
  const random = new Random('view', seed);
  const pixels = isPatchwork ? patchwork(references, random) : turned(references[0], random);
  return simulate(references[0], pixels, noise, random);
}
