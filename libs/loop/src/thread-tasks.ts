import { imaging, kspace, network, pool, type Task } from '#problems';
import { runCampaign } from './backtest.js';
import { imagingCampaign } from './campaigns/imaging.js';
import { labellingCampaign } from './campaigns/labelling.js';
import { networkCampaign } from './campaigns/network.js';
import { extendDigest } from './digest.js';
import { tasks as modelTasks } from './models/index.js';
import { answerFromFit } from './questions.js';

/** All that work may ask a worker thread to run, by name. */
export const tasks: Readonly<Record<string, Task>> = {
  answerFromFit,
  extendDigest,
  runCampaign,
  imagingCampaign,
  labellingCampaign,
  networkCampaign,
  ...imaging.tasks,
  ...kspace.tasks,
  ...modelTasks,
  ...network.tasks,
  ...pool.tasks,
};
