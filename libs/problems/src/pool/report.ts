import { labelBelief } from '#inference';
import { Matrix, mean, reachOf, rootMeanSquare, standardDeviation, upTo } from '#numerics';
import { quote, quoteAll } from '../errors.js';
import type { Summary } from '../problem.js';
import { calibrationOf } from './calibration.js';
import { classesOf } from './definition.js';
import { scaled } from './features.js';
import { type Knowledge, learn, type Learned, MOST_KERNEL_LABELS } from './learning.js';
import { RowBuilder } from './list.js';
import { chancesOf, forecastOf, indexRows } from './prediction.js';

/** Over all classes. The largest are listed. */
const MOST_COEFFICIENTS = 2000;

export function reportOnPool(knowledge: Knowledge & { names?: readonly string[] }): Summary {
  const learned = learn(knowledge);
  const { fits, unit, classCount } = learned;
  const [{ model, scale, noise, engine, expansion }] = fits;
  const classes = classesOf(knowledge.settings);
  const converged = fits.every((fit) => fit.converged);
  return {
    converged,
    engine,
    ...(fits[0].weights && coefficientsOf(learned, knowledge)),
    ...(model.link && { scale: model.link === 'probit' ? 'probit' : 'logit' }),
    noise: model.link ? 0 : unit * noise,
    priors: [
      {
        name: expansion ? 'process' : 'weights',
        type: model.prior,
        ...(model.prior === 'laplace' ? { rate: 1 / (unit * scale) } : { sd: unit * scale }),
      },
    ],
    diagnostics: {
      iterations: Math.max(...fits.map(({ iterations }) => iterations)),
      scaling: knowledge.features.scaling.name,
      ...(expansion && { length: expansion.length }),
    },
    ...(classCount > 0 && {
      classes: classes.map((label, k) => ({
        class: label,
        count: knowledge.values.filter((value) => value === k).length,
      })),
    }),
    ...heldOutOf(learned),
    warnings: [
      ...warningsOf(knowledge),
      ...(converged ? [] : ['The fit had not converged, so its probabilities are rough.']),
    ],
  };
}

export function warningsOf({ settings, values }: Pick<Knowledge, 'settings' | 'values'>): string[] {
  const seen = new Set(values);
  const classes = classesOf(settings);
  const unseen = classes.filter((_, k) => !seen.has(k));
  return [
    values.length === 0 && 'Nothing is labelled yet, so predictions are guesses.',
    values.length > 0 &&
      classes.length === 0 &&
      seen.size === 1 &&
      'No two labels differ yet, so the width of a prediction is a guess.',
    classes.length > 0 &&
      seen.size === 1 &&
      `Every label so far is ${quote(classes[values[0]])}. Suggestions look for items that are unlike these.`,
    seen.size > 1 && unseen.length > 0 && `No item is labelled ${quoteAll(unseen)} yet.`,
    settings.model?.kernel !== undefined &&
      values.length > MOST_KERNEL_LABELS &&
      `The kernel is fitted to an even sample of ${MOST_KERNEL_LABELS} of the ${values.length} labels.`,
  ].filter((warning) => typeof warning === 'string');
}

/** In the features' own units; under tf-idf, in those of the scaled ones. */
function coefficientsOf(
  { fits, offset, unit }: Learned,
  { features: { scaling }, settings, names }: Knowledge & { names?: readonly string[] },
): Pick<Summary, 'coefficients' | 'unlistedCount'> {
  const origin = new RowBuilder();
  origin.endRow();
  const atOrigin = scaled([origin.built()], scaling);
  const room = Math.floor(MOST_COEFFICIENTS / fits.length);
  const coefficients = fits.flatMap((fit, k) => {
    const { columns, mean: means, diagonal, factor, sign } = fit.weights!;
    const squares = Matrix.from(factor).rowSquaredNorms();
    const reach = reachOf(fit.freedom);
    const estimate = (
      name: string,
      centre: number,
      sd: number,
    ): NonNullable<Summary['coefficients']>[number] => ({
      name: fits.length > 1 ? `${classesOf(settings)[k]}: ${name}` : name,
      mean: centre,
      sd,
      interval: [centre - reach * sd, centre + reach * sd],
    });
    const intercept = labelBelief(fit, atOrigin).at(indexRows([0]));
    const listed = upTo(columns.length)
      .slice(1)
      .toSorted((a, b) => Math.abs(means[b]) - Math.abs(means[a]))
      .slice(0, room)
      .toSorted((a, b) => a - b);
    return [
      estimate(
        'intercept',
        offset + unit * intercept.means[0],
        unit * Math.sqrt(intercept.variances[0]),
      ),
      ...listed.map((j) => {
        const size = unit * (scaling.name === 'tf-idf' ? 1 : scaling.factors[columns[j] - 1]);
        return estimate(
          names?.[columns[j] - 1] ?? `x${columns[j]}`,
          size * means[j],
          size * Math.sqrt(Math.max(diagonal[j] + sign * squares[j], 0)),
        );
      }),
    ];
  });
  return {
    coefficients,
    unlistedCount: fits.length * (scaling.factors.length + 1) - coefficients.length || undefined,
  };
}

/** Each label, as the others predict it. */
function heldOutOf(learned: Learned): Pick<Summary, 'calibration' | 'leaveOneOut'> {
  const { fits, values, classCount } = learned;
  if (!fits[0].heldOut || values.length < 3 || new Set(values).size < 2) return {};
  const latents = values.map((_, i) =>
    fits.map(({ heldOut }) => ({ mean: heldOut!.mean[i], variance: heldOut!.variance[i] })),
  );
  if (classCount > 0)
    return {
      calibration: calibrationOf(
        latents.map((each) => chancesOf(learned, each)),
        values,
      ),
    };
  const forecasts = latents.map((each) => forecastOf(learned, each));
  const rmse = rootMeanSquare(forecasts.map((forecast, i) => forecast.mean - values[i]));
  const coverage = mean(
    forecasts.map(({ interval: [low, high] }, i) => Number(low <= values[i] && values[i] <= high)),
  );
  return {
    leaveOneOut: {
      rmse,
      coverage,
      explained: 1 - (rmse / standardDeviation(values)) ** 2,
      predictions: [],
    },
  };
}
