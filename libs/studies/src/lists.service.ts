import { Injectable } from '@nestjs/common';
import { LeasesService } from './leases.service.js';
import { OpenStudies } from './open-studies.js';
import { pageOf } from './pages.js';
import { Database } from './storage/database.js';
import { entriesAfter, findStudy, listStudies } from './storage/histories.js';
import type {
  HistoryPage,
  ObservationPage,
  PageQuery,
  StudyPage,
  StudyQuery,
  TrialPage,
  TrialQuery,
} from './views.js';

/** Lists, a page at a time, oldest first. A cursor is the number of the last item seen. */
@Injectable()
export class ListsService {
  constructor(
    private readonly database: Database,
    private readonly open: OpenStudies,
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

  async observations(name: string, { cursor = '0', limit }: PageQuery): Promise<ObservationPage> {
    const { ledger } = await this.open.open(name);
    const following = ledger.observations.slice(Number(cursor), Number(cursor) + limit + 1);
    const [observations, next] = pageOf(following, limit, ({ id }) => id);
    return { observations, next };
  }

  async trials(name: string, { cursor = '0', limit, status }: TrialQuery): Promise<TrialPage> {
    const study = await this.open.open(name);
    await this.leases.expire(study);
    const following = study.ledger.trials
      .slice(Number(cursor))
      .filter((trial) => !status || trial.status === status);
    const [trials, next] = pageOf(following, limit, ({ id }) => id);
    return { trials: await this.leases.attach(study, trials), next };
  }

  async history(name: string, { cursor = '0', limit }: PageQuery): Promise<HistoryPage> {
    const following = await this.database.read(async (manager) =>
      entriesAfter(manager, (await findStudy(manager, name)).id, Number(cursor), limit + 1),
    );
    const [page, next] = pageOf(following, limit, ({ revision }) => revision);
    return { history: page.map(({ revision, at, entry }) => ({ revision, at, ...entry })), next };
  }
}
