// Copying another study's results, as tasks that are not measured here.

import {
  candidateIn,
  InputError,
  problemOf,
  quote,
  quoteAll,
  readCandidate,
  readingOf,
  type ResultInput,
  tasksIn,
} from '#problems';
import { checkFittable } from './fittable.js';
import type { Change } from './history.js';
import type { Ledger, Snapshot } from './ledger.js';
import type { BorrowingReceipt, Observation } from './results.js';

export type Source = Pick<Snapshot, 'definition' | 'observations'>;

/** What was borrowed before is passed over, even if it has been retracted here. All can be stored, or it throws. */
export function borrow(ledger: Ledger, sources: readonly Source[]): Change<BorrowingReceipt> {
  const { definition, problem, observations } = ledger;
  if (!problem.layout.task)
    throw InputError.at([], `this ${definition.kind} study has no tasks, so it cannot borrow`);
  const had = new Set(observations.map(({ borrowed }) => JSON.stringify(borrowed)));
  const ownTasks = new Set(tasksIn(observations.filter(({ borrowed }) => !borrowed)));
  const added: Omit<Observation, 'revision'>[] = [];
  sources.forEach((source, at) => {
    const { name } = source.definition;
    const refuse = (cause: string): InputError =>
      InputError.at(['from', at], `${quote(name)} ${cause}`);
    const copy = copier(ledger, source, refuse);
    for (const original of source.observations) {
      const borrowed = original.borrowed ?? { study: name, observation: original.id };
      if (had.has(JSON.stringify(borrowed)) || borrowed.study === definition.name) continue;
      had.add(JSON.stringify(borrowed));
      const task = original.borrowed
        ? original.task!
        : [name, original.task].filter(Boolean).join(': ').slice(0, 200).trim();
      if (ownTasks.has(task))
        throw refuse(`would be the task ${quote(task)}, which this study has measured itself`);
      const copied = copy(original, task);
      if (copied) added.push({ id: observations.length + added.length + 1, ...copied, borrowed });
    }
  });
  const result = { revision: ledger.revision, added: added.length, tasks: tasksIn(added) };
  if (added.length === 0) return { result };
  checkFittable(ledger, { added: added.map((each) => ({ ...each, revision: 0 })) });
  return {
    entry: { type: 'observed', observations: added },
    result: { ...result, revision: ledger.revision + 1 },
  };
}

/** Responses are matched by name; where each study has one, they are the same. Blocks are those of the other study, and are left. */
function copier(
  { definition, problem }: Ledger,
  { definition: other, observations }: Source,
  refuse: (cause: string) => InputError,
): (original: Observation, task: string) => Omit<Observation, 'id' | 'revision'> | undefined {
  if (other.name === definition.name) throw refuse('is this very study');
  if (other.kind !== definition.kind)
    throw refuse(`is a ${other.kind} study, and this is a ${definition.kind} one`);
  if (observations.length === 0) throw refuse('has no results');
  const [mine, theirs] = [problem.layout, problemOf(other).layout];
  const pairs = mine.responses.flatMap((own) => {
    const twin =
      mine.responses.length + theirs.responses.length === 2
        ? theirs.responses[0]
        : theirs.responses.find(({ name }) => name === own.name);
    return twin ? [[own, twin] as const] : [];
  });
  if (pairs.length === 0) throw refuse("has none of this study's responses");
  const columns = mine.columns.map(
    (own, j) =>
      [
        own,
        problem.field === 'row'
          ? theirs.columns.at(j)
          : theirs.columns.find(({ name }) => name === own.name),
      ] as const,
  );
  for (const [own, twin] of [...pairs, ...columns])
    if (own.unit && twin?.unit && own.unit !== twin.unit)
      throw refuse(
        `has ${quote(twin.name)} in ${quote(twin.unit)}, and this study in ${quote(own.unit)}`,
      );
  const lacking = columns.flatMap(([{ name, levels }]) => {
    if (!levels?.some((level) => typeof level !== 'number')) return [];
    const used = new Set(
      observations.flatMap(({ settings }) => settings?.[name] ?? []).map(String),
    );
    for (const level of levels) used.delete(String(level));
    return used.size > 0 ? [`${quoteAll([...used])} of ${quote(name)}`] : [];
  });
  if (lacking.length > 0)
    throw refuse(
      `has levels that this study lacks: ${lacking.join('; ')}. Revise this study to add them`,
    );
  if (
    'coefficients' in definition &&
    'coefficients' in other &&
    definition.coefficients?.join() !== other.coefficients?.join()
  )
    throw refuse('has other coefficients, or has them in another order');

  return (original, task) => {
    const readings = pairs.flatMap(([own, twin]) => {
      const reading = readingOf(original, twin.name);
      return reading ? [[own.name, reading] as const] : [];
    });
    if (readings.length === 0) return undefined;
    const parts = (['value', 'sd', 'censored'] as const).flatMap((part) => {
      const given = readings.flatMap(([name, reading]) =>
        reading[part] === undefined ? [] : [[name, reading[part]] as const],
      );
      return given.length > 0 ? [[part, Object.fromEntries(given)] as const] : [];
    });
    try {
      return {
        ...readCandidate(problem, { ...candidateIn(original), task }),
        ...problem.readResult(Object.fromEntries(parts) as Partial<ResultInput>),
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw refuse(`does not fit this study. Its observation ${original.id}: ${error.message}`);
    }
  };
}
