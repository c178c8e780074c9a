import { Injectable } from '@nestjs/common';
import { LeasesService } from './leases.service.js';
import { OpenStudies } from './open-studies.js';
import { outlineOf } from './outline.js';
import { pageOf, spanOf } from './pages.js';
import { Database } from './storage/database.js';
import { entriesAfter, findStudy, listStudies } from './storage/histories.js';
import type {
  HistoryPage,
  ObservationPage,
  ObservationQuery,
  OutlinePage,
  PageQuery,
  StudyPage,
  StudyQuery,
  TrialPage,
  TrialQuery,
} from './views.js';

/** Lists, a page at a time. A cursor is the number of the last item seen. */
@Injectable()
export class ListsService {
  constructor(
    private readonly database: Database,
    private readonly openStudies: OpenStudies,
    private readonly leases: LeasesService,
  ) {}

  /** `names` limits it to those. */
  async studies(query: StudyQuery, names?: readonly string[]): Promise<StudyPage> {
    const { limit } = query;
    const following = await this.database.read((manager) =>
      listStudies(manager, { ...query, limit: limit + 1 }, names),
    );
    const [page, next] = pageOf(following, limit, ({ id }) => id);
    return { studies: page.map(({ id: _, ...summary }) => summary), next };
  }

  async observations(
    name: string,
    { cursor, limit, order }: ObservationQuery,
  ): Promise<ObservationPage> {
    const all = (await this.openStudies.open(name)).ledger.observations;
    const [after, before] = spanOf(all.length, cursor, limit, order);
    const span = all.slice(after, before);
    const following = order === 'newest' ? span.toReversed() : span;
    const [observations, next] = pageOf(following, limit, ({ id }) => id);
    return { observations, next };
  }

  async trials(name: string, { cursor = '0', limit, status }: TrialQuery): Promise<TrialPage> {
    const study = await this.openStudies.open(name);
    await this.leases.expire(study);
    const following = study.ledger.trials
      .slice(Number(cursor))
      .filter((trial) => !status || trial.status === status);
    const [trials, next] = pageOf(following, limit, ({ id }) => id);
    return { trials: await this.leases.attach(study, trials), next };
  }

  /** Newest first. */
  async outline(name: string, { cursor, limit }: PageQuery): Promise<OutlinePage> {
    const { record, ledger } = await this.openStudies.open(name);
    const [after, before] = spanOf(ledger.revision, cursor, limit, 'newest');
    const span =
      before > after
        ? await this.database.read((manager) =>
            entriesAfter(manager, record.id, after, before - after),
          )
        : [];
    const [page, next] = pageOf(span.toReversed(), limit, ({ revision }) => revision);
    return {
      history: page.map(({ revision, at, entry }) => ({ revision, at, ...outlineOf(entry) })),
      next,
    };
  }

  async history(name: string, { cursor = '0', limit }: PageQuery): Promise<HistoryPage> {
    const following = await this.database.read(async (manager) =>
      entriesAfter(manager, (await findStudy(manager, name)).id, Number(cursor), limit + 1),
    );
    const [page, next] = pageOf(following, limit, ({ revision }) => revision);
    return { history: page.map(({ revision, at, entry }) => ({ revision, at, ...entry })), next };
  }
}
