import type { Result } from '#problems';
import { spellingKey } from './levels.js';
import type { Sheet } from './read.js';

/** Gives blocks the spelling that is stored. A definition lists no labels, so `mon` would be a new day beside `Mon`. */
export function withKnownBlocks(sheet: Sheet, stored: readonly Result[]): Sheet {
  const exactKey = (name: string, label: string): string => JSON.stringify([name, label]);
  const labels = stored.flatMap(({ blocks = {} }) => Object.entries(blocks));
  const exact = new Set(labels.map(([name, label]) => exactKey(name, label)));
  const usual = new Map(labels.map(([name, label]) => [exactKey(name, spellingKey(label)), label]));
  const known = (name: string, label: string): string =>
    exact.has(exactKey(name, label))
      ? label
      : (usual.get(exactKey(name, spellingKey(label))) ?? label);

  const observations = sheet.observations.map((observation) => {
    if (!observation.blocks) return observation;
    const blocks = Object.entries(observation.blocks).map(
      ([name, label]) => [name, known(name, String(label))] as const,
    );
    return { ...observation, blocks: Object.fromEntries(blocks) };
  });
  return { ...sheet, observations };
}
