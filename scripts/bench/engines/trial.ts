// An engine on a split, in the units and with the defaults of `sonde fit`, but with no widening of its intervals.

import { expectedChance, type Fitted, labelLinks, type LearnerName, Predictor } from '#inference';
import { models } from '#loop';
import {
  logNormalDensity,
  Matrix,
  mean,
  Random,
  rootMeanSquare,
  standardDeviation,
  sum,
  upTo,
} from '#numerics';
import type { EngineOptions } from '#problems';
import { figure } from '../support.js';
import type { Split } from './problems.js';

export interface Figures {
  /** RMSE, or the percentage that is classed wrongly. */
  readonly error: number;
  /** Minus the mean log density. */
  readonly loss: number;
  /** Kernels, or for a linear model inputs. */
  readonly size: number;
  readonly inputs: number;
  readonly seconds: number;
}

export interface Outcome extends Figures {
  readonly fitted: Fitted;
  /** Turns inputs into the model's. */
  readonly standard: (rows: readonly number[][]) => Matrix;
  readonly units: readonly number[];
}

export function trial(
  [training, test]: Split,
  engine: LearnerName,
  options: EngineOptions = {},
): Outcome {
  const momentsOf = (rows: readonly number[][]): { centre: number; unit: number }[] =>
    rows[0].map((_, j) => ({
      centre: mean(rows.map((row) => row[j])),
      unit: standardDeviation(rows.map((row) => row[j])) || 1,
    }));
  const ofInputs = momentsOf(training.inputs);
  const standard = (rows: readonly number[][]): Matrix =>
    Matrix.of(
      rows.length,
      ofInputs.length,
      (i, j) => (rows[i][j] - ofInputs[j].centre) / ofInputs[j].unit,
    );
  const isBinary = training.outputs.every(([value]) => value === 0 || value === 1);
  const responses = momentsOf(training.outputs).map((moments, v) => {
    const { centre, unit } = isBinary ? { centre: 0, unit: 1 } : moments;
    return {
      name: '',
      centre,
      unit,
      widening: 1,
      classes: isBinary ? [0, 1] : undefined,
      values: training.outputs.map((row) => (row[v] - centre) / unit),
    };
  });
  const start = performance.now();
  const [{ fitted }] = models.routines.learnParts({
    engine,
    options,
    seed: 0,
    inputs: standard(training.inputs),
    responses,
  });
  const seconds = (performance.now() - start) / 1000;

  const predictor = new Predictor(fitted);
  const checks = responses.flatMap(({ centre, unit }, v) => {
    const { means, variances, noises } = predictor.belief(v).at(standard(test.inputs));
    return test.outputs.map((row, i) => {
      if (!isBinary)
        return {
          miss: centre + unit * means[i] - row[v],
          loss: -logNormalDensity(
            row[v],
            centre + unit * means[i],
            unit ** 2 * (variances[i] + noises[i]),
          ),
        };
      const chance = expectedChance(labelLinks.logistic, (2 * row[v] - 1) * means[i], variances[i]);
      return { miss: 100 * Number(chance <= 0.5), loss: -Math.log(chance) };
    });
  });
  const { type, centres, inputs } = fitted.basis;
  return {
    error: (isBinary ? mean : rootMeanSquare)(checks.map(({ miss }) => miss)),
    loss: sum(checks.map(({ loss }) => loss)) / checks.length,
    size: (type === 'linear' ? inputs : centres).length,
    inputs: inputs.length,
    seconds,
    fitted,
    standard,
    units: responses.map(({ unit }) => unit),
  };
}

/** Each output by itself. Sizes and times are summed. */
export function trialApart(
  [training, test]: Split,
  engine: LearnerName,
): Figures & { each: Outcome[] } {
  const only = ({ inputs, outputs }: Split[0], v: number): Split[0] => ({
    inputs,
    outputs: outputs.map((row) => [row[v]]),
  });
  const each = training.outputs[0].map((_, v) => trial([only(training, v), only(test, v)], engine));
  const all = (key: keyof Figures): number[] => each.map((outcome) => outcome[key]);
  return {
    error: rootMeanSquare(all('error')),
    loss: mean(all('loss')),
    size: sum(all('size')),
    inputs: mean(all('inputs')),
    seconds: sum(all('seconds')),
    each,
  };
}

export function repeated<Result>(count: number, once: (random: Random) => Result): Result[] {
  return upTo(count).map((seed) => once(new Random('engines', seed)));
}

export function averaged(all: readonly Figures[]): Record<string, number | string> {
  return Object.fromEntries(
    (['error', 'loss', 'size', 'inputs', 'seconds'] as const).map((key) => [
      key,
      figure(mean(all.map((each) => each[key]))),
    ]),
  );
}

export type Entry = readonly [engine: LearnerName, options?: EngineOptions, paper?: string];

/** Each entry, on the same splits. */
export function showBeside(
  title: string,
  repeats: number,
  splitOf: (random: Random) => Split,
  entries: readonly Entry[],
): void {
  const splits = repeated(repeats, splitOf);
  console.log(`${title}; repeats: ${repeats}`);
  console.table(
    Object.fromEntries(
      entries.map(([engine, options = {}, paper]) => [
        [engine, ...Object.entries(options).map((pair) => pair.join('='))].join(' '),
        {
          ...averaged(splits.map((each) => trial(each, engine, options))),
          ...(paper && { paper }),
        },
      ]),
    ),
  );
}
