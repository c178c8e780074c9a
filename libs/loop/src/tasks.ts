import { kspace, type Task } from '#problems';
import { runCampaign } from './backtest.js';
import { extendDigest } from './digest.js';
import { answerFromFit } from './questions.js';

/** All that work may ask a worker thread to run, by name. */
export const tasks: Readonly<Record<string, Task>> = {
  answerFromFit,
  extendDigest,
  runCampaign,
  ...kspace.tasks,
};
