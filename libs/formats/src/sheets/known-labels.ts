import type { Candidate, Result } from '#problems';
import { spellingKey } from './levels.js';
import type { Sheet } from './read.js';

/** Gives a label the stored spelling, if it differs from one only in that. */
function respeller(stored: Iterable<string>): (label: string) => string {
  const exact = new Set(stored);
  const usual = new Map(Array.from(exact, (label) => [spellingKey(label), label]));
  return (label) => (exact.has(label) ? label : (usual.get(spellingKey(label)) ?? label));
}

/** Gives blocks and tasks the spelling that is stored. Any label is allowed, so `mon` would be a new day beside `Mon`. */
export function withKnownLabels(
  sheet: Sheet,
  stored: readonly (Candidate & Result)[],
  tasks: readonly string[],
): Sheet {
  const labels = stored.flatMap(({ blocks = {} }) => Object.entries(blocks));
  const ofBlocks = new Map(
    Array.from(new Set(labels.map(([name]) => name)), (name) => [
      name,
      respeller(labels.filter(([other]) => other === name).map(([, label]) => label)),
    ]),
  );
  const knownTask = respeller([...stored.flatMap(({ task }) => task ?? []), ...tasks]);
  const observations = sheet.observations.map((observation) => {
    const { blocks, task } = observation;
    const known = Object.entries(blocks ?? {}).map(
      ([name, label]) => [name, ofBlocks.get(name)?.(String(label)) ?? label] as const,
    );
    return {
      ...observation,
      ...(blocks && { blocks: Object.fromEntries(known) }),
      ...(task && { task: knownTask(task) }),
    };
  });
  return { ...sheet, observations };
}
