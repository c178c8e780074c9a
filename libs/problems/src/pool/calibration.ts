import { mean, sum, upTo } from '#numerics';
import { z } from 'zod';
import { likeliest } from './prediction.js';

const BINS = 5;
const LEAST_CHANCE = 1e-12;

export const calibration = z
  .object({
    accuracy: z.number(),
    logLoss: z.number().describe('In nats.'),
    error: z
      .number()
      .describe('The mean gap between predicted and observed, over the items of the bins.'),
    bins: z
      .array(z.object({ predicted: z.number(), observed: z.number(), count: z.int() }))
      .describe('The chance given to the likeliest class, and how often that class was right.'),
  })
  .meta({ id: 'Calibration' });

export type Calibration = z.infer<typeof calibration>;

/** From each item's chances, and the index of its true class. */
export function calibrationOf(
  chances: readonly (readonly number[])[],
  truths: readonly number[],
): Calibration {
  const least = 1 / chances[0].length;
  const calls = chances.map((each, i) => {
    const confidence = Math.max(...each);
    return {
      confidence,
      right: Number(likeliest(each) === truths[i]),
      bin: Math.min(Math.max(Math.floor((BINS * (confidence - least)) / (1 - least)), 0), BINS - 1),
    };
  });
  const bins = upTo(BINS)
    .map((index) => calls.filter(({ bin }) => bin === index))
    .filter(({ length }) => length > 0)
    .map((members) => ({
      predicted: mean(members.map(({ confidence }) => confidence)),
      observed: mean(members.map(({ right }) => right)),
      count: members.length,
    }));
  return {
    accuracy: mean(calls.map(({ right }) => right)),
    logLoss: -mean(chances.map((each, i) => Math.log(Math.max(each[truths[i]], LEAST_CHANCE)))),
    error:
      sum(bins.map(({ predicted, observed, count }) => count * Math.abs(predicted - observed))) /
      calls.length,
    bins,
  };
}
