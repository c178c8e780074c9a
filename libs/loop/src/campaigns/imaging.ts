// Measures a known image by simulation, and is judged by how far the posterior mean lies from it.

import { dot, Matrix, mean, norm, normalQuantile, Random } from '#numerics';
import { type Definition, imaging, InputError } from '#problems';
import { Study } from '../study.js';
import { type Campaign, courseOf, type Stage } from './course.js';

export interface ImagingBacktest {
  /** Of a linear study with an image. */
  readonly definition: Extract<Definition, { kind: 'linear' }>;
  readonly pixels: Float64Array;
  /** The sd that is added to each measurement. */
  readonly noise: number;
}

/** `random` takes Gaussian patterns or members at random. `coarse-to-fine` goes through the family, or else the wavelets. */
export function imagingCampaign(input: ImagingBacktest & Campaign<'coarse-to-fine'>): Stage[] {
  const { pixels, noise, strategy, repeat, budget } = input;
  const definition = { ...input.definition, seed: input.definition.seed + repeat };
  const { dimension, image, model } = definition;
  if (budget > dimension)
    throw InputError.at(
      ['budget'],
      `is ${budget} patterns, but the image has only ${dimension} pixels`,
    );
  const {
    shape: [rows, columns],
    patterns = 'free',
    priors = imaging.USUAL_PRIORS,
  } = image!;
  const shape = { rows, columns };
  const [study, random] = [new Study(definition), new Random(definition.seed, 'backtest')];
  const name = patterns === 'free' ? 'wavelet' : patterns;
  const [coarsest, ...finer] = imaging.coarseToFine(name, shape);
  const order = [coarsest, ...(strategy === 'random' ? random.shuffled(finer) : finer)];
  const [shown, values]: [number[][], number[]] = [[], []];

  function fixedPatterns(count: number, done: number): number[][] {
    if (strategy !== 'random' || patterns !== 'free')
      return imaging
        .familyOf(name, shape)
        .rowsAt(order.slice(done, done + count))
        .toRows();
    const gaussian = new Matrix(count, dimension, random.normals(count * dimension));
    return gaussian.scaleRows(gaussian.rowSquaredNorms().map((square) => square ** -0.5)).toRows();
  }

  function measure(count: number, done: number): void {
    const trials = strategy === 'designed' ? study.suggest({ count }).trials : [];
    const next =
      strategy === 'designed' ? trials.map(({ row }) => row!) : fixedPatterns(count, done);
    shown.push(...next);
    values.push(
      ...next.map((row) => dot(Float64Array.from(row), pixels) + noise * random.normal()),
    );
    if (trials.length > 0)
      study.observe(trials.map(({ id }, i) => ({ trial: id, value: values[done + i] })));
  }

  return courseOf(input, measure, () => {
    const { image: estimate, uncertainty } = imaging.routines.readImage({
      shape,
      priors,
      noise: model?.noise,
      rows: Matrix.fromRows(shown),
      values: Float64Array.from(values),
    });
    const errors = estimate.map((each, j) => each - pixels[j]);
    return {
      error: norm(errors) / norm(pixels),
      coverage: mean(
        errors.map((error, j) => Number(Math.abs(error) <= normalQuantile(0.95) * uncertainty[j])),
      ),
    };
  });
}
