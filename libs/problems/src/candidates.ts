// A candidate's canonical form, and the key that tells it from others.

import { InputError } from './errors.js';
import { type Candidate, candidateFields, type Settings } from './fields.js';
import type { Evidence, Problem } from './problem.js';

const CANDIDATE_FIELDS = Object.keys(candidateFields) as (keyof Candidate)[];

/** Of a trial or an observation: its candidate alone. */
export function candidateIn(whole: Candidate): Candidate {
  return Object.fromEntries(
    CANDIDATE_FIELDS.flatMap((field) =>
      whole[field] === undefined ? [] : [[field, whole[field]]],
    ),
  );
}

/** Equal for equal canonical candidates. */
export function keyOf({ settings, row, line, shot, item, perturbation, task }: Candidate): string {
  const key = JSON.stringify(settings ?? row ?? line ?? shot ?? item ?? perturbation);
  return task === undefined ? key : key + TASK_MARK + task;
}

/** No JSON has it. */
export const TASK_MARK = '\n';

export function inTask(candidate: Candidate, task: string | undefined): Candidate {
  return task ? { ...candidate, task } : candidate;
}

const storedKeys = new WeakMap<Settings, string>();

/** The same, remembered. For observations, whose settings never change and are keyed again and again. */
export function keyOfStored(candidate: Candidate): string {
  const { settings } = candidate;
  if (!settings) return keyOf(candidate);
  const key =
    storedKeys.get(settings) ?? storedKeys.set(settings, keyOf({ settings })).get(settings)!;
  return candidate.task === undefined ? key : key + TASK_MARK + candidate.task;
}

/** A user's candidate in canonical form. Throws an InputError. */
export function readCandidate(problem: Problem, candidate: Candidate): Candidate {
  const stray = CANDIDATE_FIELDS.find(
    (field) =>
      field !== problem.field &&
      !(field === 'task' && problem.layout.task) &&
      candidate[field] !== undefined,
  );
  if (stray)
    throw InputError.at([stray], `does not apply: this study's candidates have "${problem.field}"`);
  return inTask(problem.read(candidate), candidate.task);
}

/** Those that must not be suggested. */
export function closedIn(
  { observations, pending, infeasible }: Omit<Evidence, 'scans'>,
  replicates: boolean,
): Candidate[] {
  return [...pending, ...infeasible, ...(replicates ? [] : observations)];
}
