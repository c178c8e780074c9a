// Which effects a run tells most about. Measuring it removes the share c²/(sd²·(variance + noise)) of an
// effect's variance, where c is their covariance.

import { groupedBy } from '#numerics';
import { type Candidate, taskOf } from '#problems';
import type { Fit } from './fit.js';
import type { Lesson } from './results.js';

const LESSONS_SHOWN = 3;
const TIE = 1e-9;

/** Each run's lessons are about the effects of its own task. */
export function lessonsOf(fit: Fit, candidates: readonly Candidate[]): Lesson[][] {
  const groups = groupedBy(candidates, taskOf);
  const byTask = new Map(
    Array.from(groups, ([task, own]) => [task, lessonsIn(fit, own, task, 1 / groups.size)]),
  );
  return candidates.map((each) => byTask.get(taskOf(each))!.shift()!);
}

function lessonsIn(
  { modelling, responses }: Fit,
  candidates: readonly Candidate[],
  task: string,
  room: number,
): Lesson[][] {
  const rows = modelling.rowsOf(candidates);
  const lessons = candidates.map((): Lesson[] => []);
  for (const fitted of responses) {
    const effects = fitted.effects([task], room);
    const projection = fitted.belief.at(rows);
    const covariances = effects.covarianceWith(projection);
    const named = responses.length > 1 && { response: fitted.response.name };
    const sds = Float64Array.from(effects.estimates, ({ sd }) => sd);
    const distinct = effects.estimates.flatMap(({ mirrorOf }, e) =>
      e === 0 || mirrorOf ? [] : [e],
    );
    lessons.forEach((best, i) => {
      const spread = projection.variances[i] + projection.noises[i];
      for (const e of distinct) {
        const share = Math.min((covariances.get(i, e) / sds[e]) ** 2 / spread, 1);
        // Rounding must not decide the order of equals.
        if (!(share > (best.at(LESSONS_SHOWN - 1)?.share ?? -TIE) + TIE)) continue;
        const place = best.findLastIndex((other) => other.share > share - TIE) + 1;
        best.splice(place, 0, { effect: effects.estimates[e].name, ...named, share });
        best.splice(LESSONS_SHOWN);
      }
    });
  }
  return lessons;
}
