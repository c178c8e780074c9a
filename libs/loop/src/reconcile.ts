// Matching the rows of a sheet, which may have been read before, with the stored observations.

import { keyOf } from '#problems';
import type { Ledger } from './ledger.js';
import type { Observation } from './results.js';

export type Report = Omit<Observation, 'id' | 'revision'>;

export function sameResult(a: Report, b: Report): boolean {
  return keyOf(a) === keyOf(b) && JSON.stringify(a.value) === JSON.stringify(b.value);
}

/** Whether a report says what an observation says, or said until it was corrected by hand. */
export function isKnownAs(ledger: Ledger, observation: Observation, report: Report): boolean {
  return [observation, ...ledger.earlierForms(observation.id)].some((form) =>
    sameResult(form, report),
  );
}

/**
 * For each report, the stored observation that it restates, other than its trial's result. Each stored one is
 * matched once, so further equal rows are replicates. A row with a new value restates an observation of
 * its settings only if that was stored together with a row that did match: it came from this very sheet.
 */
export function restated(ledger: Ledger, reports: readonly Report[]): (Observation | undefined)[] {
  const namedTrials = new Set(reports.flatMap(({ trial }) => trial ?? []));
  const unmatched = new Map<string, Observation[]>();
  for (const observation of ledger.observations) {
    if (observation.trial !== undefined && namedTrials.has(observation.trial)) continue;
    // Under the settings that it was first reported with, which are those on the sheet.
    const key = keyOf(ledger.earlierForms(observation.id).at(0) ?? observation);
    (unmatched.get(key) ?? unmatched.set(key, []).get(key)!).push(observation);
  }

  function take(
    report: Report,
    fits: (observation: Observation) => boolean,
  ): Observation | undefined {
    const twins = report.trial === undefined ? (unmatched.get(keyOf(report)) ?? []) : [];
    const at = twins.findIndex(fits);
    return at < 0 ? undefined : twins.splice(at, 1)[0];
  }

  // A retracted result that is still on the sheet must not come back as a new one.
  const equal = reports.map((report) =>
    take(report, (observation) => isKnownAs(ledger, observation, report)),
  );
  const revisions = new Set(equal.map((observation) => observation?.revision));
  return reports.map(
    (report, i) =>
      equal[i] ??
      retractedTwin(ledger, report) ??
      take(report, ({ revision, retracted }) => !retracted && revisions.has(revision)),
  );
}

/** The retracted result of a report's trial, if the report still says the same. */
function retractedTwin(ledger: Ledger, report: Report): Observation | undefined {
  const { trial } = report;
  if (trial === undefined || ledger.trial(trial)!.status !== 'failed') return undefined;
  return ledger.observations.find((each) => each.trial === trial && sameResult(each, report));
}
