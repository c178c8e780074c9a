import { AxisFft, type ImageShape, type Workspace } from '#numerics';
import { compose } from './compose.js';
import { fourier } from './fourier.js';
import type { Operator, Sampling } from './operator.js';

/** Some rows of a complex image, in the order given. A row may be listed more than once. */
export function lineSelection(
  space: Workspace,
  { rows, columns }: ImageShape,
  lines: readonly number[],
): Operator {
  const stray = lines.find((line) => !(Number.isInteger(line) && line >= 0 && line < rows));
  if (stray !== undefined) throw new RangeError(`there is no line ${stray} among ${rows}`);
  const starts = [0, rows].flatMap((plane) => lines.map((line) => (plane + line) * columns * 8));
  const [inputSize, outputSize] = [2 * rows * columns, starts.length * columns];
  const { kernel } = space;

  return {
    inputSize,
    outputSize,
    apply(whole, selected) {
      const [from, to] = [space.addressOf(whole, inputSize), space.addressOf(selected, outputSize)];
      starts.forEach((start, i) =>
        kernel.combine(columns, to + i * columns * 8, 1, from + start, 0, from + start),
      );
    },
    adjoint(selected, whole) {
      const [from, to] = [
        space.addressOf(selected, outputSize),
        space.addressOf(whole.fill(0), inputSize),
      ];
      starts.forEach((start, i) =>
        kernel.combine(columns, to + start, 1, to + start, 1, from + i * columns * 8),
      );
    },
  };
}

/** How often each line is listed. */
export function lineCounts(rows: number, lines: readonly number[]): Float64Array {
  const counts = new Float64Array(rows);
  for (const line of lines) counts[line]++;
  return counts;
}

/** Whole lines of an image's k-space. In the normal operator the transform along the lines cancels. */
export function cartesianSampling(
  space: Workspace,
  shape: ImageShape,
  lines: readonly number[],
): Sampling {
  const down = new AxisFft(space, shape, 0);
  const counts = lineCounts(shape.rows, lines);
  const weights = down.arrange((line) => counts[line]);
  return {
    ...compose(space, lineSelection(space, shape, lines), fourier(space, shape)),
    normal: (input, output) => down.filter(input, output, weights),
    gainAt: (row) => counts[row],
    isCirculant: true,
  };
}
