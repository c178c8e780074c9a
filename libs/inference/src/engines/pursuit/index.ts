// The spike-and-slab model by searching its supports, which names the rival models. The prior is learned by EM between searches.

import { addScaled, sigmoid, sum, upTo } from '#numerics';
import { z } from 'zod';
import { because, diagnosed, type Engine } from '../../engine.js';
import { conditionerOf } from '../../gaussian/conditional.js';
import { groupIndices, oneSidedRefusal, scalesMatching } from '../../model.js';
import { type Balance, logStep } from '../../scale-step.js';
import { priorOptions, slabScales, sparseCoefficients } from '../spike-slab/prior.js';
import { learnedShare, logOddsOf, USUAL_SHARE } from '../spike-slab/support.js';
import { mixturePosterior } from './mixture.js';
import { type Prior, search } from './search.js';

const LARGEST_DIMENSION = 4096;
const DEEPEST = 200;
/** While the prior is being learned. */
const QUICK = { passes: 1, visits: 40 };
const USUAL = { passes: 5, visits: 300 };
/** A search is discrete, so its results cannot settle much further. */
const TOLERANCE = 0.03;

const options = z.strictObject({
  ...priorOptions,
  passes: z
    .int()
    .min(1)
    .max(100)
    .optional()
    .describe(`Greedy searches, each down another path. Default: ${USUAL.passes}.`),
  visits: z
    .int()
    .min(1)
    .max(2000)
    .optional()
    .describe(`Further supports to try, beside the best. Default: ${USUAL.visits}.`),
});

type Ranked = ReturnType<typeof search>;

/** The mean over the supports of each coefficient's chance given the others. It counts the neighbours that were not visited. */
function inclusionIn(ranked: Ranked, { slabs, sparse }: Prior): Float64Array {
  const inclusion = slabs.map(() => 1);
  for (const j of sparse)
    inclusion[j] = Math.min(sum(ranked.map(({ weight, odds }) => weight * sigmoid(odds[j]))), 1);
  return inclusion;
}

export const pursuit: Engine = {
  summary: 'Bayesian matching pursuit: the rival sparse models, ranked, with their probabilities.',
  version: 1,
  hasSpikes: true,
  options,
  isWorthTrying: ({ isStudy }) => Boolean(isStudy),
  refusal: (model) =>
    because(
      groupIndices(model).length > LARGEST_DIMENSION
        ? `it takes at most ${LARGEST_DIMENSION} coefficients`
        : oneSidedRefusal(model),
    ),
  rowLimit: () => Infinity,

  fit(model, data, { maxIterations = 40, options: given = {} }) {
    const { share: givenShare, slab, ...effort } = options.parse(given);
    const [groups, sparse, condition] = [
      groupIndices(model),
      sparseCoefficients(model),
      conditionerOf(data),
    ];
    const depth = Math.min(data.rows.rows, sparse.length, DEEPEST);
    let share = givenShare ?? USUAL_SHARE;
    const scales = slabScales(model, share, slab);
    let [noise, sds] = [model.noise.guess, scales.map(({ guess }) => guess)];
    const priorNow = (): Prior => ({
      noise,
      sparse,
      logOdds: logOddsOf(share),
      slabs: Float64Array.from(groups, (group) => sds[group] ** 2),
    });

    let [iterations, converged] = [0, data.rows.rows === 0];
    let starts: (readonly number[])[] = [[]];
    while (!converged && iterations < maxIterations) {
      iterations++;
      const prior = priorNow();
      const ranked = search(condition, prior, starts, { ...QUICK, depth });
      starts = ranked.slice(0, 5).map(({ support }) => support);
      const noiseStep = logStep(model.noise, noise, {
        signal:
          sum(ranked.map(({ weight, solved }) => weight * solved.residualSquares)) / noise ** 2,
        freedom:
          data.rows.rows - sum(ranked.map(({ weight, solved }) => weight * solved.determined)),
      });
      const slabSteps = slabBalances(ranked, prior, groups).map((balance, g) =>
        logStep(scales[g], sds[g], balance),
      );
      const inclusion = inclusionIn(ranked, prior);
      const factors = Float64Array.from(sparse, (j) => logOddsOf(inclusion[j]) - prior.logOdds);
      const next = givenShare ?? learnedShare(factors, share, 5);
      // Shorter steps, as they go on, end a cycle between two searches.
      const gain = Math.min(1, 12 / iterations);
      converged = [noiseStep, ...slabSteps, Math.log(next / share)].every(
        (step) => gain * Math.abs(step) < TOLERANCE,
      );
      [noise, share] = [noise * Math.exp(gain * noiseStep), share + gain * (next - share)];
      sds = sds.map((sd, g) => sd * Math.exp(gain * slabSteps[g]));
    }

    const prior = priorNow();
    const ranked = search(condition, prior, starts, { ...USUAL, ...effort, depth });
    const total = sum(ranked.map(({ weight }) => weight));
    const inclusion = inclusionIn(ranked, prior);
    const squares = new Float64Array(groups.length);
    for (const { weight, solved } of ranked)
      addScaled(
        squares,
        weight,
        solved.mean.map((mean, j) => mean ** 2 + solved.variance[j]),
      );
    return {
      scales: [noise, ...scalesMatching(model, squares)],
      logEvidence: null,
      determined: sum(ranked.map(({ weight, solved }) => weight * solved.determined)),
      diagnostics: diagnosed(
        'Matching pursuit',
        { converged, iterations },
        { share, slab: sds, size: sum(inclusion), supports: ranked.length },
      ),
      parameters: {
        slabs: [...prior.slabs],
        inclusion: [...inclusion],
        probabilities: ranked.map(({ weight }) => weight / total),
        sizes: ranked.map(({ support }) => support.length),
        supports: ranked.flatMap(({ support }) => support),
      },
    };
  },

  findings(
    model,
    data,
    { scales: [noise], parameters: { probabilities, sizes, supports, ...parameters } },
  ) {
    let end = 0;
    const rivals = sizes.map((size, i) => ({
      support: supports.slice(end, (end += size)),
      probability: probabilities[i],
    }));
    const sparse = new Set(sparseCoefficients(model));
    const always = upTo(data.rows.columns).filter((j) => !sparse.has(j));
    const whole = rivals.map(({ support, probability }) => ({
      support: [...always, ...support],
      probability,
    }));
    const [slabs, inclusion] = [
      Float64Array.from(parameters.slabs),
      Float64Array.from(parameters.inclusion),
    ];
    const lacking = inclusion.slice();
    for (const { support, probability } of whole)
      for (const j of support) lacking[j] -= probability;
    const unlisted = lacking.map((chance, j) => Math.max(chance, 0) * slabs[j]);
    const posterior = mixturePosterior(data, whole, { noise, slabs, unlisted });
    return () => ({ posterior, inclusion, rivals });
  },
};

function slabBalances(ranked: Ranked, { slabs }: Prior, groups: readonly number[]): Balance[] {
  const balances = upTo(groups.at(-1)! + 1).map(() => ({ signal: 0, freedom: 0 }));
  for (const { weight, solved } of ranked)
    groups.forEach((group, j) => {
      balances[group].signal += (weight * solved.mean[j] ** 2) / slabs[j];
      balances[group].freedom += weight * solved.variance[j] * solved.sparsities[j];
    });
  return balances;
}
