// Sixteen random images of 256 × 256, on 128 spokes of 512 samples, on one thread. Both times include the set-up.

import { Random, rootMeanSquare, withWorkspace, upTo } from '#numerics';
import { ACCURACIES, nufft, partsOf } from '#operators';
import { kspace } from '#problems';
import { bestSeconds } from '../measuring.js';
import { figure } from '../support.js';
import { withBart } from './bart-folder.js';

const [SIDE, IMAGES, SPOKES, CHECKED] = [256, 16, 128, 300];
const SHAPE = { rows: SIDE, columns: SIDE };
const PIXELS = SIDE * SIDE;

function directSum(image: Float64Array, down: number, across: number): number[] {
  let [real, imaginary] = [0, 0];
  for (let i = 0; i < PIXELS; i++) {
    const angle =
      (-2 *
        Math.PI *
        (down * (Math.floor(i / SIDE) - SIDE / 2) + across * ((i % SIDE) - SIDE / 2))) /
      SIDE;
    real += image[i] * Math.cos(angle) - image[PIXELS + i] * Math.sin(angle);
    imaginary += image[i] * Math.sin(angle) + image[PIXELS + i] * Math.cos(angle);
  }
  return [real / SIDE, imaginary / SIDE];
}

export function kspaceNufft(): void {
  const random = new Random('nufft');
  const scheme = kspace.schemeOf({ ...SHAPE, trajectory: { type: 'radial' } });
  const points = kspace
    .pathsOf(
      scheme,
      upTo(SPOKES).map((i) => Math.round((i * scheme.count) / SPOKES)),
    )
    .map(Math.fround);
  const count = points.length / 2;
  const images = random.normals(2 * PIXELS * IMAGES).map(Math.fround);
  const checked = upTo(CHECKED).map(() => random.index(count));
  const exact = Float64Array.from(
    checked.flatMap((j) => directSum(images, points[2 * j], points[2 * j + 1])),
  );
  const atChecked = (valueAt: (j: number) => number[]): Float64Array =>
    Float64Array.from(checked.flatMap(valueAt));

  const theirs = withBart(({ write, read, run }) => {
    const [real, imaginary] = [0, PIXELS].map((plane) =>
      new Float64Array(PIXELS * IMAGES).map(
        (_, i) => images[2 * PIXELS * (i % IMAGES) + plane + Math.floor(i / IMAGES)],
      ),
    );
    write('images', { shape: [SIDE, SIDE, 1, IMAGES], real, imaginary });
    write('trajectory', {
      shape: [3, count],
      real: new Float64Array(3 * count).map((_, i) =>
        i < 2 * count ? points[2 * (i % count) + Math.floor(i / count)] : 0,
      ),
    });
    const forward = run('nufft trajectory images samples', 3);
    const adjoint = run(`nufft -a -d ${SIDE}:${SIDE}:1 trajectory samples back`, 3);
    const samples = read('samples');
    return {
      forward,
      adjoint,
      values: atChecked((j) => [samples.real[j * IMAGES], samples.imaginary[j * IMAGES]]),
    };
  });
  // BART's scale is documented as ours, but is off by a constant.
  const scale = rootMeanSquare(exact) / rootMeanSquare(theirs.values);
  const rescaled = theirs.values.map((value) => scale * value);

  const ours = (Object.keys(ACCURACIES) as (keyof typeof ACCURACIES)[]).map((accuracy) =>
    withWorkspace((space) => {
      const [all, image, samples] = [images, 2 * PIXELS, 2 * count].map((from) =>
        space.vector(from),
      );
      const timed = (direction: 'apply' | 'adjoint'): number =>
        bestSeconds(
          () =>
            withWorkspace((inner) => {
              const transform = nufft(inner, SHAPE, points, accuracy);
              for (const each of partsOf(all, 2 * PIXELS).toReversed()) {
                if (direction === 'apply') transform.apply(each, samples);
                else transform.adjoint(samples, image);
              }
            }),
          3,
        );
      const [forward, adjoint] = [timed('apply'), timed('adjoint')];
      return {
        what: accuracy,
        forward,
        adjoint,
        values: atChecked((j) => [samples[j], samples[count + j]]),
      };
    }),
  );
  console.table(
    [{ ...theirs, what: `bart nufft, times ${scale.toFixed(4)}`, values: rescaled }, ...ours].map(
      ({ what, forward, adjoint, values }) => ({
        what,
        'error against the direct sum': figure(kspace.relativeError(values, exact)),
        'against bart': figure(kspace.relativeError(values, rescaled)),
        'forward, s': figure(forward),
        'forward ÷ bart': figure(forward / theirs.forward),
        'adjoint ÷ bart': figure(adjoint / theirs.adjoint),
      }),
    ),
  );
}
