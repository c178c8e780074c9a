// The study commands work through these, on local data or on a server.

import { existsSync } from 'node:fs';
import type * as Local from '#studies';
import type { StudyOptions } from '../options.js';

export interface Services {
  readonly studies: Pick<
    Local.StudiesService,
    'get' | 'progress' | 'revise' | 'mark' | 'delete'
  > & {
    create(definition: unknown): Promise<Local.StudyView>;
  };
  readonly trials: Pick<Local.TrialsService, 'suggest' | 'close'>;
  readonly leases: Pick<Local.LeasesService, 'renew'>;
  readonly observations: Pick<
    Local.ObservationsService,
    'get' | 'observe' | 'borrow' | 'correct' | 'retract'
  >;
  readonly scans: Pick<Local.ScansService, 'add' | 'list' | 'plan'>;
  readonly pools: Pick<Local.PoolsService, 'create' | 'addFile' | 'item' | 'predictions'>;
  readonly networks: Pick<Local.NetworksService, 'create' | 'edges'>;
  readonly models: Pick<Local.ModelsService, 'compareOnStudy'>;
  readonly questions: Pick<Local.QuestionsService, 'posterior' | 'image' | 'comparison'>;
  readonly lists: Pick<Local.ListsService, 'studies' | 'trials' | 'observations'>;
  readonly sheets: Pick<Local.SheetsService, 'create' | 'observe' | 'previewResults'>;
  readonly transfer: Pick<Local.TransferService, 'export' | 'import'>;
  readonly jobs: Pick<Local.JobsService, 'list' | 'cancel'>;
}

/** Creates the data folder if need be. `retrySeconds` is how long to keep trying a server that is away. */
export async function withServices<Result>(
  options: StudyOptions & { retrySeconds?: number },
  work: (services: Services) => Promise<Result>,
): Promise<Result> {
  if (options.url !== undefined)
    return work((await import('./remote.js')).remoteServices(options.url, options.retrySeconds));
  const { withContext, localServices } = await import('./local.js');
  return withContext(options, (context) => work(localServices(context)));
}

/** Whether the options name a data folder that is not there. */
export function lacksFolder({ url, data }: StudyOptions): boolean {
  return url === undefined && !process.env.SONDE_DATABASE_URL && !existsSync(data);
}

/** For commands on studies that should exist: a mistyped folder is reported, not created. */
export function checkFolder(options: StudyOptions): void {
  if (lacksFolder(options))
    throw new Error(
      `There is no data folder ${options.data}. Create a study with sonde init or sonde create, or give --data.`,
    );
}

export const withStoredStudies: typeof withServices = (options, work) => {
  checkFolder(options);
  return withServices(options, work);
};
