// The covariance-free solver on Fourier samples of eight images in two groups.

import { recoverTogether } from '#inference';
import { placeOfLargest, Random, upTo, withWorkspace, type Workspace } from '#numerics';
import { fourier, type Operator } from '#operators';
import { bestSeconds } from '../measuring.js';
import { figure } from '../support.js';
import { relativeError, sparseSignal } from './simulation.js';

const NOISE = 0.05;

/** A quarter of the frequencies of a real image. */
function sampled(
  space: Workspace,
  transform: Operator,
  scratch: readonly Float64Array[],
  random: Random,
): Operator {
  const size = transform.inputSize / 2;
  const kept = Int32Array.from(random.shuffled(upTo(size)).slice(0, size / 4)).toSorted();
  const [image, spectrum] = scratch;
  const mask = space.vector(size);
  for (const k of kept) mask[k] = 1;
  const forward = (input: Float64Array): void => {
    image.fill(0, size).set(input);
    transform.apply(image, spectrum);
  };
  const back = (output: Float64Array): void => {
    transform.adjoint(spectrum, image);
    output.set(image.subarray(0, size));
  };
  return {
    inputSize: size,
    outputSize: 2 * kept.length,
    apply(input, output) {
      forward(input);
      kept.forEach(
        (k, i) => ([output[2 * i], output[2 * i + 1]] = [spectrum[k], spectrum[size + k]]),
      );
    },
    adjoint(input, output) {
      spectrum.fill(0);
      kept.forEach(
        (k, i) => ([spectrum[k], spectrum[size + k]] = [input[2 * i], input[2 * i + 1]]),
      );
      back(output);
    },
    normal(input, output) {
      forward(input);
      space.weigh(spectrum, spectrum, mask);
      back(output);
    },
  };
}

function recoverAt(space: Workspace, side: number): object {
  const [size, random] = [side * side, new Random('scale', side)];
  const transform = fourier(space, { rows: side, columns: side });
  const scratch = [space.vector(2 * size), space.vector(2 * size)];
  const supports = [0, 1].map(() => random.shuffled(upTo(size)).slice(0, size / 20));
  const signals = upTo(8).map((t) => sparseSignal(size, supports[t % 2], () => random.normal()));
  const tasks = signals.map((signal) => {
    const operator = sampled(space, transform, scratch, random);
    const values = space.vector(operator.outputSize);
    operator.apply(space.vector(signal), values);
    return { operator, values: values.map((value) => value + NOISE * random.normal()) };
  });
  const start = performance.now();
  const { means, shares } = recoverTogether(space, { tasks, noise: NOISE, clusters: 2 });
  const seconds = (performance.now() - start) / 1000;
  const labels = shares.map(placeOfLargest);
  return {
    unknowns: size,
    seconds: figure(seconds),
    'time ÷ one FFT': figure(
      seconds / bestSeconds(() => transform.apply(scratch[0], scratch[1]), 200),
    ),
    error: figure(relativeError(means, signals)),
    'clusters right': labels.every((label, t) => (label === labels[0]) === (t % 2 === 0)),
    'peak MB': figure(process.resourceUsage().maxRSS / 1024),
  };
}

export function tasksScale(): void {
  console.table([64, 128, 256].map((side) => withWorkspace((space) => recoverAt(space, side))));
}
