// Simulated linear studies of several tasks.

import { type ObservationInput, type PosteriorReport, Study } from '#loop';
import { dot, joined, Matrix, norm, normalised, type Random, upTo } from '#numerics';
import type { DefinitionInput } from '#problems';

export type LinearModel = Extract<DefinitionInput, { kind: 'linear' }>['model'];

export const taskName = (t: number): string => `task ${t + 1}`;

export function sparseSignal(
  size: number,
  support: readonly number[],
  draw: () => number,
): Float64Array {
  const signal = new Float64Array(size);
  for (const j of support) signal[j] = draw();
  return signal;
}

/** Signs at `count` places each, of which a share is common to all the signals. */
export function overlappingSpikes(
  random: Random,
  { size, count, share, signals }: { size: number; count: number; share: number; signals: number },
): Float64Array[] {
  const places = random.shuffled(upTo(size));
  const common = places.splice(0, Math.round(share * count));
  return upTo(signals).map(() =>
    sparseSignal(
      size,
      [...common, ...places.splice(0, count - common.length)],
      () => 2 * random.index(2) - 1,
    ),
  );
}

export const gaussianRows = (random: Random, count: number, size: number, sd: number = 1): Matrix =>
  Matrix.of(count, size, () => sd * random.normal());

export const unitRows = (random: Random, count: number, size: number): Matrix =>
  Matrix.fromRows(
    upTo(count).map(() => normalised(random.normals(size))),
    size,
  );

export function measure(
  random: Random,
  rows: Matrix,
  signal: Float64Array,
  noise: number,
  task?: string,
): ObservationInput[] {
  return upTo(rows.rows).map((i) => ({
    row: [...rows.row(i)],
    task,
    value: dot(rows.row(i), signal) + noise * random.normal(),
  }));
}

export function studyOf(observations: readonly ObservationInput[], model: LinearModel): Study {
  const study = new Study({
    name: 'simulated',
    kind: 'linear',
    dimension: observations[0].row!.length,
    model,
  });
  study.observe(observations);
  return study;
}

export const meansIn = ({ coefficients }: Pick<PosteriorReport, 'coefficients'>): Float64Array =>
  Float64Array.from(coefficients, ({ mean }) => mean);

/** ‖estimate − truth‖/‖truth‖, over all the signals together. */
export function relativeError(
  estimates: readonly Float64Array[],
  signals: readonly Float64Array[],
): number {
  const [estimate, truth] = [joined(estimates), joined(signals)];
  return norm(estimate.map((entry, j) => entry - truth[j])) / norm(truth);
}

export function errorOf(study: Study, signals: readonly Float64Array[]): number {
  const report = study.posterior();
  return relativeError((report.tasks ?? [report]).map(meansIn), signals);
}
