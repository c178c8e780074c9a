// The images to plan on. A mask tuned on one scan fits that scan's accidents: where its spectrum happens
// to dip, and its noise. So most planning images are patchworks of strips, each cut from a denoised scan
// turned to another angle. Lines couple pixels only along a strip, so one patchwork stands for many heads.

import { Random, withWorkspace } from '#numerics';
import type { ImagingModel } from '../definition.js';
import {
  magnitudeOf,
  type Reference,
  simulate,
  type Simulation,
  transformed,
  withPhase,
} from '../imaging/image.js';
import { mapImage, operatorModel } from '../imaging/model.js';
import { lowPass } from '../masks.js';

const STRIPS = 8;
/** Total variation with a weight of rate·noise² = 4% of the image's unit. */
const DENOISING: ImagingModel = { noise: 0.04, rate: 25 };
const LOBES = 3;

export interface ViewRequest {
  readonly references: readonly Reference[];
  readonly noise: number;
  readonly seed: string;
}

export function denoise(reference: Reference): Reference {
  const { rows, columns, pixels } = reference;
  const kspace = transformed(reference, pixels, 'apply');
  return withWorkspace((space) => {
    const model = operatorModel(space, {
      rows,
      columns,
      kspace,
      lines: lowPass(rows, rows),
      model: DENOISING,
    });
    return { ...reference, pixels: mapImage(space, model, 30).slice() };
  });
}

/** The first reference as it is. */
export function plainView({ references: [reference], noise, seed }: ViewRequest): Simulation {
  const random = new Random('view', seed);
  return simulate(reference, withPhase(reference, random), noise, random);
}

export function patchworkView({ references, noise, seed }: ViewRequest): Simulation {
  const random = new Random('view', seed);
  const [{ rows, columns }] = references;
  const pixels = new Float64Array(2 * rows * columns);
  const order = random.shuffled(references);
  for (let strip = 0; strip < STRIPS; strip++) {
    const reference = order[strip % order.length];
    const source = withPhase(reference, random);
    const { row: centreRow, column: centreColumn, radius } = extentOf(reference);
    const angle = (2 * Math.PI * (strip + random.uniform())) / STRIPS;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const [first, end] = [strip, strip + 1].map((edge) => Math.round((edge * columns) / STRIPS));
    const offset = radius * (2 * random.uniform() - 1) - (first + end) / 2;
    for (let row = 0; row < rows; row++) {
      for (let column = first; column < end; column++) {
        const [y, x] = [row - rows / 2, column + offset];
        const [real, imaginary] = interpolate(
          reference,
          source,
          centreRow + cos * y + sin * x,
          centreColumn - sin * y + cos * x,
        );
        pixels[row * columns + column] = real;
        pixels[(rows + row) * columns + column] = imaginary;
      }
    }
  }
  return simulate({ rows, columns }, pixels, noise, random);
}

/** The object's centre of mass, and its root-mean-square distance from there. */
function extentOf({ columns, pixels }: Reference): { row: number; column: number; radius: number } {
  let [mass, rowSum, columnSum, squares] = [0, 0, 0, 0];
  magnitudeOf(pixels).forEach((weight, i) => {
    const row = Math.floor(i / columns);
    const column = i % columns;
    mass += weight;
    rowSum += weight * row;
    columnSum += weight * column;
    squares += weight * (row * row + column * column);
  });
  const [row, column] = [rowSum / mass, columnSum / mass];
  return {
    row,
    column,
    radius: Math.sqrt(Math.max(squares / mass - row * row - column * column, 0)),
  };
}

/** By the Lanczos window: a linear one would blur, and a blurred image asks for too few outer lines. */
function interpolate(
  { rows, columns }: Reference,
  pixels: Float64Array,
  y: number,
  x: number,
): [number, number] {
  const [top, left] = [Math.floor(y) - LOBES + 1, Math.floor(x) - LOBES + 1];
  const across = Array.from({ length: 2 * LOBES }, (_, j) => lanczos(x - left - j));
  let real = 0;
  let imaginary = 0;
  for (let row = Math.max(top, 0); row < Math.min(top + 2 * LOBES, rows); row++) {
    const down = lanczos(y - row);
    for (let column = Math.max(left, 0); column < Math.min(left + 2 * LOBES, columns); column++) {
      real += down * across[column - left] * pixels[row * columns + column];
      imaginary += down * across[column - left] * pixels[(rows + row) * columns + column];
    }
  }
  return [real, imaginary];
}

function lanczos(distance: number): number {
  const angle = Math.PI * distance;
  return Math.abs(angle) < 1e-9
    ? 1
    : (LOBES * Math.sin(angle) * Math.sin(angle / LOBES)) / (angle * angle);
}
