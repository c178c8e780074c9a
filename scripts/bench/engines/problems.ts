// The data of the engines' benchmarks: public tables, and the papers' simulations.

import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { type Random, upTo } from '#numerics';
import { dataFile } from '../support.js';

export interface Cases {
  readonly inputs: number[][];
  /** A row of outputs for each. */
  readonly outputs: number[][];
}

export type Split = readonly [training: Cases, test: Cases];

/** The last columns are the outputs. A column of words gives each word's index. */
export function table(name: string, outputs: number = 1): Cases {
  const bytes = readFileSync(dataFile(name));
  const lines = (name.endsWith('.gz') ? gunzipSync(bytes) : bytes)
    .toString()
    .trim()
    .split('\n')
    .slice(name.endsWith('.gz') ? 0 : 1)
    .map((line) => line.trim().split(/[,\t]/));
  const words = lines[0].map(
    (cell, j) =>
      Number.isNaN(Number(cell)) && [...new Set(lines.map((cells) => cells[j]))].toSorted(),
  );
  const rows = lines.map((cells) =>
    cells.map((cell, j) => (words[j] ? words[j].indexOf(cell) : Number(cell))),
  );
  return {
    inputs: rows.map((row) => row.slice(0, -outputs)),
    outputs: rows.map((row) => row.slice(-outputs)),
  };
}

export function split(
  { inputs, outputs }: Cases,
  count: number,
  random: Random,
  most: number = Infinity,
): Split {
  const order = random.shuffled(upTo(inputs.length));
  const part = (rows: number[]): Cases => ({
    inputs: rows.map((i) => inputs[i]),
    outputs: rows.map((i) => outputs[i]),
  });
  return [part(order.slice(0, count)), part(order.slice(count, count + most))];
}

/** The test cases have no noise. */
export function simulated(
  [training, test]: readonly number[],
  inputAt: (i: number, count: number) => number[],
  truth: (input: number[]) => number,
  noise: number,
  random: Random,
): Split {
  const cases = (count: number, sd: number): Cases => {
    const inputs = upTo(count).map((i) => inputAt(i, count));
    return { inputs, outputs: inputs.map((input) => [truth(input) + sd * random.normal()]) };
  };
  return [cases(training, noise), cases(test, 0)];
}

export const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(x) / x);

export const evenly =
  (low: number, high: number) =>
  (i: number, count: number): number[] => [low + ((high - low) * i) / (count - 1)];

export const noisySinc = (random: Random): Split =>
  simulated([100, 1000], evenly(-10, 10), ([x]) => sinc(x), 0.1, random);

export function friedman(
  random: Random,
  sizes: readonly number[] = [240, 1000],
  power: number = 2,
): Split {
  const truth = (x: number[]): number =>
    10 * Math.sin(Math.PI * x[0] * x[1]) + 20 * (x[2] - 0.5) ** power + 10 * x[3] + 5 * x[4];
  return simulated(sizes, () => upTo(10).map(() => random.uniform()), truth, 1, random);
}

/** With the delay 17, by Euler steps of a tenth. Each case has 16 values, `gap` apart, and then the next. */
export function mackeyGlass(count: number, gap: number): Cases {
  const fine = upTo(171).map(() => 1.2);
  while (fine.length < 10 * (count + 17 * gap + 500)) {
    const [now, past] = [fine.at(-1)!, fine.at(-171)!];
    fine.push(now + 0.1 * ((0.2 * past) / (1 + past ** 10) - 0.1 * now));
  }
  const at = (time: number): number => fine[10 * (time + 500)];
  return {
    inputs: upTo(count).map((t) => upTo(16).map((lag) => at(t + gap * lag))),
    outputs: upTo(count).map((t) => [at(t + 16 * gap)]),
  };
}

export function twoClasses(sizes: readonly number[], inputOf: (isYes: boolean) => number[]): Split {
  const [training, test] = sizes.map((count) => ({
    inputs: upTo(count).map((i) => inputOf(i % 2 === 1)),
    outputs: upTo(count).map((i) => [i % 2]),
  }));
  return [training, test];
}
