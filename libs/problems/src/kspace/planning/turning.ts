// New images from old ones, by turning them.

import type { Random } from '#numerics';
import { magnitudeOf } from '../imaging/image.js';
import { type Reference, withPhase } from '../imaging/reference.js';

const STRIPS = 8;
const LOBES = 3;
/** In turns, either way. */
const SLIGHT_TURN = 0.04;

/** Perhaps mirrored. An object that would no longer fit its image, or its coils, is turned only slightly. */
export function turned(reference: Reference, random: Random): Float64Array {
  const { rows, columns, coils } = reference;
  const source = withPhase(reference, random);
  const mayTurn = rows === columns && !coils?.support.includes(0);
  const angle = 2 * Math.PI * (mayTurn ? 0.5 : SLIGHT_TURN) * (2 * random.uniform() - 1);
  const [cos, sin, mirror] = [Math.cos(angle), Math.sin(angle), 2 * random.index(2) - 1];
  const pixels = new Float64Array(2 * rows * columns);
  for (let row = 0, i = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, i++) {
      const [y, x] = [mirror * (row - rows / 2), column - columns / 2];
      [pixels[i], pixels[rows * columns + i]] = interpolate(
        reference,
        source,
        rows / 2 + cos * y + sin * x,
        columns / 2 - sin * y + cos * x,
      );
    }
  }
  return pixels;
}

/** Strips, each at another angle. Lines couple pixels only along a strip, so for them one patchwork stands for many heads. */
export function patchwork(references: readonly Reference[], random: Random): Float64Array {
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
  return pixels;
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
