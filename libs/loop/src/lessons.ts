// Which effects a run tells most about. Measuring it removes the share c²/(sd²·(variance + noise)) of an
// effect's variance, where c is their covariance.

import type { Candidate } from '#problems';
import type { Fit } from './fit.js';
import type { Lesson } from './results.js';

const LESSONS_SHOWN = 3;

export function lessonsOf(
  { modelling, responses }: Fit,
  candidates: readonly Candidate[],
): Lesson[][] {
  const rows = modelling.rowsOf(candidates);
  const lessons = candidates.map((): Lesson[] => []);
  for (const fitted of responses) {
    const effects = fitted.effects();
    const projection = fitted.belief.at(rows);
    const covariances = effects.covarianceWith(projection);
    const named = responses.length > 1 && { response: fitted.response.name };
    lessons.forEach((best, i) => {
      const spread = projection.variances[i] + projection.noises[i];
      effects.estimates.forEach(({ name, sd, mirrorOf }, e) => {
        if (e === 0 || mirrorOf) return;
        const share = Math.min((covariances.get(i, e) / sd) ** 2 / spread, 1);
        // Rounding must not decide the order of equals.
        const place = best.findLastIndex((other) => other.share > share - 1e-9) + 1;
        if (place >= LESSONS_SHOWN || !(share > 0)) return;
        best.splice(place, 0, { effect: name, ...named, share });
        best.splice(LESSONS_SHOWN);
      });
    });
  }
  return lessons;
}
