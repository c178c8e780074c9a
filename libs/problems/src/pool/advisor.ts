import { joined, upTo } from '#numerics';
import { closedIn } from '../candidates.js';
import { InputError } from '../errors.js';
import type { Candidate } from '../fields.js';
import { chunksOf } from '../lists.js';
import type { Advisor, Evidence, Forecast } from '../problem.js';
import { inParallel, perform, type Work } from '../work.js';
import { chooseItems } from './choice.js';
import { classesOf, type PoolDefinition } from './definition.js';
import { type Features, prepareFeatures } from './features.js';
import { forecastItems, forecastRange, scoreItems } from './forecasts.js';
import { type Knowledge, learn } from './learning.js';
import type { Pool } from './pool.js';
import { type ItemForecast, likeliest } from './prediction.js';
import { reportOnPool, warningsOf } from './report.js';

const ITEMS_AT_ONCE = 25_000;

export function poolAdvisor(
  { items: _, features: names, ...settings }: PoolDefinition,
  pool: Pool,
): Advisor {
  const classes = classesOf(settings);
  const isNamed = settings.responses[0].classes !== undefined;
  const placesOf = (candidates: readonly Candidate[]): number[] =>
    candidates.map(({ item }) => pool.placeOf(item!)!);
  const valuesIn = ({ observations }: Evidence): number[] =>
    observations.map(({ value }) =>
      classes.length > 0 ? classes.indexOf(value as string) : (value as number),
    );
  let features: Features | undefined;

  function* knowledgeIn(evidence: Evidence): Work<Knowledge> {
    if (pool.count === 0) throw InputError.at([], 'the pool has no items yet; add some');
    features ??= yield* perform(prepareFeatures, {
      batches: pool.batches,
      width: pool.width,
      settings,
    });
    return {
      settings,
      features,
      places: placesOf(evidence.observations),
      values: valuesIn(evidence),
    };
  }

  function inUserTerms({ chances, ...forecast }: ItemForecast): Forecast {
    if (!isNamed) return forecast;
    return { ...forecast, class: classes[likeliest(chances)], probabilities: chances };
  }

  return {
    warningsOn: (evidence) =>
      warningsOf({ settings, values: valuesIn(evidence) }).slice(
        evidence.observations.length === 0 ? 1 : 0,
      ),

    *choose(evidence, count, replicates) {
      const chosen = yield* perform(chooseItems, {
        ...(yield* knowledgeIn(evidence)),
        count,
        pending: placesOf(evidence.pending),
        closed: placesOf(closedIn(evidence, replicates)),
      });
      const hasSpread = new Set(valuesIn(evidence)).size > 1;
      return chosen.map(({ place, informationGain, forecast }) => ({
        candidate: { item: pool.idAt(place) },
        informationGain,
        ...(hasSpread && { prediction: inUserTerms(forecast) }),
      }));
    },

    *gains(evidence, candidates) {
      const fresh = candidates.findIndex(({ row }) => row);
      if (fresh >= 0)
        throw InputError.at(
          ['candidates', fresh, 'row'],
          'only an item of the pool can be scored; add it first',
        );
      return yield* perform(scoreItems, {
        ...(yield* knowledgeIn(evidence)),
        subjects: placesOf(candidates),
        pending: placesOf(evidence.pending),
      });
    },

    *summary(evidence) {
      return yield* perform(reportOnPool, { ...(yield* knowledgeIn(evidence)), names });
    },

    *predict(evidence, candidates) {
      const subjects = candidates.map(({ row, item }) => row ?? pool.placeOf(item!)!);
      const forecasts = yield* perform(forecastItems, {
        ...(yield* knowledgeIn(evidence)),
        subjects,
      });
      return {
        predictions: forecasts.map(inUserTerms),
        warnings: warningsOf({ settings, values: valuesIn(evidence) }),
      };
    },

    *survey(evidence) {
      const knowledge = yield* knowledgeIn(evidence);
      const learned = yield* perform(learn, knowledge);
      const ranges = chunksOf(pool.count, ITEMS_AT_ONCE).map(([first, end]) => ({
        learned,
        features: knowledge.features,
        first,
        end,
      }));
      return {
        response: settings.responses[0].name,
        classes,
        ids: upTo(pool.count).map((place) => pool.idAt(place)),
        labels: new Map(
          evidence.observations.map(({ item, value }) => [
            item!,
            value as string | number | boolean,
          ]),
        ),
        forecasts: joined(yield* inParallel(forecastRange, ranges)),
      };
    },
  };
}
