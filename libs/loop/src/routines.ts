import { kindRoutines, type Routine } from '#problems';
import { runCampaign } from './backtest.js';
import { imagingCampaign } from './campaigns/imaging.js';
import { labellingCampaign } from './campaigns/labelling.js';
import { networkCampaign } from './campaigns/network.js';
import { extendDigest } from './digest.js';
import { routines as modelRoutines } from './models/index.js';
import { answerFromFit } from './questions.js';

/** All that work may ask a worker thread to run, by name. */
export const routines: Readonly<Record<string, Routine>> = {
  answerFromFit,
  extendDigest,
  runCampaign,
  imagingCampaign,
  labellingCampaign,
  networkCampaign,
  ...kindRoutines,
  ...modelRoutines,
};
