// How a study has gone so far. It needs no fit, and its size does not grow with the study's.

import { merit } from '#design';
import { readingOf, type Response } from '#problems';
import type { Ledger } from './ledger.js';
import type { Observation, StudyProgress } from './results.js';
import { thinned } from './thinned.js';

const MOST_POINTS = 1000;

type Course = StudyProgress['responses'][number];

export function progressOf(ledger: Ledger): StudyProgress {
  const responses = ledger.problem.layout.responses.filter(({ classes }) => !classes);
  const observations = ledger.standing().filter(({ borrowed }) => !borrowed);
  return {
    revision: ledger.revision,
    observationCount: observations.length,
    responses: responses.map((response) =>
      courseOf(response, observations, (each) =>
        responses.every((other) => isAcceptable(other, each)),
      ),
    ),
    batches: thinned(ledger.batches, MOST_POINTS),
  };
}

/** The bounds of a yes/no response are on its probability, which one result does not show. */
function isAcceptable(
  { name, min = -Infinity, max = Infinity }: Response,
  observation: Observation,
): boolean {
  const value = readingOf(observation, name)?.value;
  return typeof value !== 'number' || (value >= min && value <= max);
}

function courseOf(
  { name, direction = 'max', target }: Response,
  observations: readonly Observation[],
  accepts: (observation: Observation) => boolean,
): Course {
  const aim = target ?? direction;
  const [results, records]: Course['results'][] = [[], []];
  let best = -Infinity;
  observations.forEach((observation, i) => {
    const reading = readingOf(observation, name);
    if (!reading) return;
    const point = { number: i + 1, observation: observation.id, value: Number(reading.value) };
    results.push(point);
    // A detection limit counts only if the result was at least as good as it.
    const isAssured = !reading.censored || aim === { above: 'max', below: 'min' }[reading.censored];
    if (merit(aim, point.value) <= best || !isAssured || !accepts(observation)) return;
    best = merit(aim, point.value);
    records.push(point);
  });
  return { name, results: thinned(results, MOST_POINTS), records: thinned(records, MOST_POINTS) };
}
