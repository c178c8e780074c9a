import { networkOptions, readEdgeList, readNetwork, readResults } from '#formats';
import { networkCampaign, STRATEGIES } from '#loop';
import { network, parse } from '#problems';
import { printCampaigns, runCampaigns } from '../campaigns.js';
import { withFile } from '../files.js';
import type { CampaignOptions } from '../options.js';
import { notify } from '../terminal.js';

const CAPTIONS = {
  precisionRecall: 'The area under the precision–recall curve of the ranked edges.',
  iAUC: 'The area under their ROC curve, up to as many false edges as there are true ones.',
};

export async function run(
  path: string,
  flags: CampaignOptions & { truth: string; wildType?: string },
): Promise<void> {
  const options = parse(networkOptions.strip(), flags);
  const { definition, observations, notices } = await withFile(path, (bytes) =>
    readNetwork('backtest', bytes, options),
  );
  const controls =
    flags.wildType === undefined
      ? undefined
      : await withFile(flags.wildType, (bytes) =>
          readResults(definition, bytes, { ...options, rows: 'wild-type' }),
        );
  const truth = await withFile(flags.truth, (bytes) => readEdgeList(bytes, definition.genes));
  notify([...notices, ...(controls?.notices ?? [])]);
  const perturbations = new Set(
    observations.map(({ perturbation }) => perturbation).filter((each) => each !== network.NONE),
  );
  const { batch, repeats, budget = Math.ceil(perturbations.size / 2) || 1 } = flags;
  const table = [...(controls?.observations ?? []), ...observations];
  const courses = await runCampaigns(
    networkCampaign,
    { definition, table, truth, budget, batch },
    STRATEGIES,
    repeats,
  );
  printCampaigns(flags, {
    noun: 'experiments',
    strategies: STRATEGIES,
    courses,
    captions: CAPTIONS,
  });
}
