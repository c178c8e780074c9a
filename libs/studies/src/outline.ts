import type { HistoryEntry } from '#loop';
import type { OutlinePage } from './views.js';

type Outline = Omit<OutlinePage['history'][number], 'revision' | 'at'>;

const idsOf = (items: readonly { id: number }[]): number[] => items.map(({ id }) => id);

/** What an entry did and to which items, without their contents. */
export function outlineOf(entry: HistoryEntry): Outline {
  const { type } = entry;
  switch (type) {
    case 'suggested':
      return { type, trials: idsOf(entry.trials) };
    case 'observed':
      return {
        type,
        observations: idsOf(entry.observations),
        corrections: entry.corrections && idsOf(entry.corrections),
      };
    case 'corrected':
      return { type, corrections: [entry.observation], reason: entry.reason };
    case 'retracted':
      return { type, observations: [entry.observation], reason: entry.reason };
    case 'revised':
      return {
        type,
        engine:
          'model' in entry.definition &&
          entry.definition.model &&
          'engine' in entry.definition.model
            ? entry.definition.model.engine
            : undefined,
      };
    case 'closed':
    case 'marked':
      return entry;
    default:
      return { type };
  }
}
