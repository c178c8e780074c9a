import {
  FormatError,
  type ItemFile,
  LARGEST_POOL_MB,
  poolOptions,
  readItems,
  readPool,
} from '#formats';
import { type LabelledItems, labellingCampaign, STRATEGIES } from '#loop';
import { type Level, parse } from '#problems';
import { printCampaigns, runCampaigns } from '../campaigns.js';
import { withFile } from '../files.js';
import type { CampaignOptions } from '../options.js';
import { notify } from '../terminal.js';

const USUAL_BUDGET = 100;

const CAPTIONS = {
  error: 'The share of test items that are classed wrongly.',
  logLoss: 'Log loss on them, in nats.',
  calibrationError:
    'The gap between the probability of the likeliest class and how often it is right.',
  rmse: 'RMSE on the test items.',
  coverage: 'The share of them that fall inside their 90% interval.',
};

function labelledIn({ items, labels, notices }: ItemFile): LabelledItems {
  notify(notices);
  if (labels.includes(undefined))
    throw new FormatError(
      `item ${labels.indexOf(undefined) + 1} has no label, but a backtest needs them all`,
    );
  return { rows: items.rows, labels: labels as Level[] };
}

export async function run(path: string, flags: CampaignOptions & { test?: string }): Promise<void> {
  const options = parse(poolOptions.strip(), flags);
  const { definition, items, zeroBased } = await withFile(
    path,
    async (bytes) => {
      const file = await readPool('backtest', bytes, options);
      return {
        definition: file.definition,
        items: labelledIn(file),
        zeroBased: file.items.zeroBased,
      };
    },
    LARGEST_POOL_MB,
  );
  const test =
    flags.test === undefined
      ? undefined
      : await withFile(
          flags.test,
          async (bytes) => labelledIn(await readItems(definition, bytes, options, zeroBased)),
          LARGEST_POOL_MB,
        );
  const {
    batch,
    repeats,
    budget = Math.min(USUAL_BUDGET, Math.ceil(items.labels.length / 2)),
  } = flags;
  const courses = await runCampaigns(
    labellingCampaign,
    { definition, items, test, budget, batch },
    STRATEGIES,
    repeats,
  );
  printCampaigns(flags, { noun: 'labels', strategies: STRATEGIES, courses, captions: CAPTIONS });
}
