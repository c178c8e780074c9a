import { allPages } from '#client';
import type { Trial } from '#loop';
import type { Services } from './services/index.js';

export function pendingTrials(lists: Services['lists'], name: string): Promise<Trial[]> {
  return allPages(
    (query) => lists.trials(name, { ...query, status: 'pending' }),
    (page) => page.trials,
  );
}
