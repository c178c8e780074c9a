// A linear study whose coefficients are an image's pixels, row after row.

import { gainOf } from '#design';
import type { ImageData } from '#inference';
import { Matrix, normalQuantile } from '#numerics';
import { keyOf } from '../../candidates.js';
import { InputError } from '../../errors.js';
import type { Candidate } from '../../fields.js';
import type { Advisor, Evidence } from '../../problem.js';
import { perform } from '../../work.js';
import {
  coefficientName,
  type ImageDefinition,
  type LinearDefinition,
  mostPatterns,
  USUAL_PRIORS,
} from '../definition.js';
import { choosePatterns } from './choice.js';
import { forecastPatterns, readImage } from './reading.js';

const REACH = normalQuantile(0.95);
const SETTLED = 0.25;
const FEW_PATTERNS = 16;

export function imageAdvisor(
  { dimension, candidates, model, seed }: LinearDefinition,
  image: ImageDefinition,
): Advisor {
  const {
    shape: [rows, columns],
    patterns = 'free',
    priors = USUAL_PRIORS,
  } = image;
  const shape = { rows, columns };
  const rowsOf = (some: readonly Candidate[]): Matrix =>
    Matrix.fromRows(
      some.map(({ row }) => row!),
      dimension,
    );

  function dataOf({ observations }: Evidence, planned: readonly Candidate[] = []): ImageData {
    return {
      shape,
      priors,
      noise: model?.noise,
      rows: rowsOf([...observations, ...planned]),
      values: Float64Array.from(observations, ({ value }) => value as number),
    };
  }

  function warningsOn({ observations }: Evidence): string[] {
    const distinct = new Set<string>();
    if (!observations.some((each) => distinct.add(keyOf(each)).size >= FEW_PATTERNS))
      return ['With so few different patterns measured, the contrast of the image is a guess.'];
    const isNoiseClear = model?.noise !== undefined || observations.length > 1.2 * dimension;
    return isNoiseClear
      ? []
      : [
          'Noise and fine detail look alike, so the estimate of the noise is rough. Give model.noise if you know it.',
        ];
  }

  return {
    warningsOn: () => [],

    *choose(evidence, count, replicates) {
      const { observations, pending, infeasible } = evidence;
      if (observations.length + pending.length + count > mostPatterns(dimension))
        throw InputError.at(
          ['count'],
          `an image of this size takes at most ${mostPatterns(dimension)} patterns`,
        );
      yield { progress: { stage: 'Choosing', done: 0, total: 1 } };
      const { rows: chosen, gains } = yield* perform(choosePatterns, {
        ...dataOf(evidence, pending),
        among: candidates ? rowsOf(candidates) : patterns === 'free' ? undefined : patterns,
        closed: rowsOf([...infeasible, ...(replicates ? [] : [...observations, ...pending])]),
        count,
        seed,
      });
      return Matrix.from(chosen)
        .toRows()
        .map((row, i) => ({ candidate: { row }, informationGain: gains[i] }));
    },

    *gains(evidence, asked) {
      const { variances, noise } = yield* perform(forecastPatterns, {
        ...dataOf(evidence, evidence.pending),
        asked: rowsOf(asked),
      });
      return variances.map((variance) => gainOf(variance, noise ** 2));
    },

    *predict(evidence, asked) {
      const { means, variances, noise } = yield* perform(forecastPatterns, {
        ...dataOf(evidence),
        asked: rowsOf(asked),
      });
      const predictions = Array.from(means, (mean, i) => {
        const margin = REACH * Math.sqrt(variances[i] + noise ** 2);
        return { mean, sd: Math.sqrt(variances[i]), interval: [mean - margin, mean + margin] };
      });
      return { predictions, warnings: warningsOn(evidence) };
    },

    *summary(evidence) {
      const {
        image: means,
        uncertainty,
        noise,
        scales,
        iterations,
        change,
      } = yield* perform(readImage, dataOf(evidence));
      return {
        converged: change < SETTLED,
        engine: 'double-loop',
        coefficients: Array.from(means, (mean, j) => ({
          name: coefficientName(j),
          mean,
          sd: uncertainty[j],
          interval: [mean - REACH * uncertainty[j], mean + REACH * uncertainty[j]],
        })),
        noise,
        priors: priors.map((name, t) => ({ name, type: 'laplace', rate: 1 / scales[t] })),
        diagnostics: { iterations, change },
        warnings: [
          ...warningsOn(evidence),
          ...(change < SETTLED ? [] : ['The fit was still moving, so the uncertainty is rough.']),
        ],
      };
    },

    *picture(evidence) {
      const { image: pixels, uncertainty } = yield* perform(readImage, dataOf(evidence));
      return { ...shape, image: pixels, uncertainty, warnings: warningsOn(evidence) };
    },
  };
}
