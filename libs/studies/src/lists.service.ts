import { Injectable } from '@nestjs/common';
import { OpenStudies } from './open-studies.js';
import { Store } from './store.js';
import type {
  HistoryPage,
  ObservationPage,
  PageQuery,
  StudyPage,
  TrialPage,
  TrialQuery,
} from './views.js';

/** Lists, a page at a time, oldest first. A cursor is the number of the last item seen. */
@Injectable()
export class ListsService {
  constructor(
    private readonly store: Store,
    private readonly open: OpenStudies,
  ) {}

  async studies({ cursor = '0', limit }: PageQuery): Promise<StudyPage> {
    const [page, next] = pageOf(
      await this.store.list(Number(cursor), limit + 1),
      limit,
      ({ id }) => id,
    );
    return { studies: page.map(({ id: _, ...summary }) => summary), next };
  }

  async observations(name: string, { cursor = '0', limit }: PageQuery): Promise<ObservationPage> {
    const { ledger } = await this.open.open(name);
    const following = ledger.observations.slice(Number(cursor), Number(cursor) + limit + 1);
    const [observations, next] = pageOf(following, limit, ({ id }) => id);
    return { observations, next };
  }

  async trials(name: string, { cursor = '0', limit, status }: TrialQuery): Promise<TrialPage> {
    const { ledger } = await this.open.open(name);
    const following = ledger.trials
      .slice(Number(cursor))
      .filter((trial) => !status || trial.status === status);
    const [trials, next] = pageOf(following, limit, ({ id }) => id);
    return { trials, next };
  }

  async history(name: string, { cursor = '0', limit }: PageQuery): Promise<HistoryPage> {
    const { record } = await this.open.open(name);
    const following = await this.store.entries(record.id, Number(cursor), limit + 1);
    const [page, next] = pageOf(following, limit, ({ revision }) => revision);
    return { history: page.map(({ revision, at, entry }) => ({ revision, at, ...entry })), next };
  }
}

function pageOf<Item>(
  following: Item[],
  limit: number,
  numberOf: (item: Item) => number,
): [Item[], string | undefined] {
  const more = following.length > limit;
  return [following.slice(0, limit), more ? String(numberOf(following[limit - 1])) : undefined];
}
