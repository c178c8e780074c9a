// Matching the rows of a sheet, which may have been read before, with the stored observations.

import { keyOf } from '#problems';
import type { Ledger } from './ledger.js';
import type { Observation } from './results.js';

export type Report = Omit<Observation, 'id' | 'revision'>;

/** What a report states, part by part. A value and its censoring are one statement. */
function statementsOf(report: Report): Map<string, string> {
  const named = (part: unknown): [string, unknown][] =>
    typeof part === 'object' ? Object.entries(part!) : part === undefined ? [] : [['', part]];
  const limits = new Map(named(report.censored));
  return new Map([
    ['candidate', keyOf(report)],
    ...named(report.value).map(
      ([name, value]) => [`value ${name}`, JSON.stringify([value, limits.get(name)])] as const,
    ),
    ...named(report.sd).map(([name, sd]) => [`sd ${name}`, String(sd)] as const),
    ...named(report.blocks).map(([name, label]) => [`block ${name}`, String(label)] as const),
  ]);
}

/** Whether `whole` states all that `part` does. */
export function covers(whole: Report, part: Report): boolean {
  const stated = statementsOf(whole);
  return [...statementsOf(part)].every(([key, statement]) => stated.get(key) === statement);
}

/** Whether two reports differ on something that both state. */
export function clash(a: Report, b: Report): boolean {
  const stated = statementsOf(a);
  return [...statementsOf(b)].some(
    ([key, statement]) => (stated.get(key) ?? statement) !== statement,
  );
}

/** Whether a report says what an observation says, or said until it was corrected by hand. */
export function isKnownAs(ledger: Ledger, observation: Observation, report: Report): boolean {
  return [observation, ...ledger.earlierForms(observation.id)].some((form) => covers(form, report));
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
    // An old sheet has the settings that it was first reported with, and a fresh one has its present ones.
    for (const key of new Set([observation, ...ledger.earlierForms(observation.id)].map(keyOf)))
      (unmatched.get(key) ?? unmatched.set(key, []).get(key)!).push(observation);
  }
  const taken = new Set<Observation>();

  function take(
    report: Report,
    fits: (observation: Observation) => boolean,
  ): Observation | undefined {
    const twins = report.trial === undefined ? (unmatched.get(keyOf(report)) ?? []) : [];
    const at = twins.findIndex((twin) => !taken.has(twin) && fits(twin));
    if (at < 0) return undefined;
    taken.add(twins[at]);
    return twins.splice(at, 1)[0];
  }

  // Exact twins go first, or a row with a gap could take the observation of a replicate without one.
  const exact = reports.map((report) =>
    take(report, (observation) => covers(observation, report) && covers(report, observation)),
  );
  // A retracted result that is still on the sheet must not come back as a new one.
  const equal = reports.map(
    (report, i) =>
      exact[i] ?? take(report, (observation) => isKnownAs(ledger, observation, report)),
  );
  const completed = reports.map(
    (report, i) => equal[i] ?? take(report, (observation) => covers(report, observation)),
  );
  const revisions = new Set(completed.map((observation) => observation?.revision));
  return reports.map(
    (report, i) =>
      completed[i] ??
      retractedTwin(ledger, report) ??
      take(
        report,
        (stored) =>
          !stored.retracted && revisions.has(stored.revision) && !isAnotherRun(stored, report),
      ),
  );
}

/** Another result in another block. Were only one of them changed, it could be a correction. */
function isAnotherRun(stored: Report, report: Report): boolean {
  return (
    clash(stored, { ...report, blocks: stored.blocks }) &&
    clash(stored, { ...stored, blocks: report.blocks })
  );
}

/** The retracted result of a report's trial, if the report still says the same. */
function retractedTwin(ledger: Ledger, report: Report): Observation | undefined {
  const { trial } = report;
  if (trial === undefined || ledger.trial(trial)!.status !== 'failed') return undefined;
  return ledger.observations.find((each) => each.trial === trial && covers(each, report));
}
