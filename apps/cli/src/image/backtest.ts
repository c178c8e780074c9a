import { readPicture } from '#formats';
import { imagingCampaign } from '#loop';
import { printCampaigns, runCampaigns } from '../campaigns.js';
import { withFile } from '../files.js';
import type { CampaignOptions } from '../options.js';
import { definitionOf } from './init.js';
import type { ImageOptions } from './program.js';

const STRATEGIES = ['designed', 'random', 'coarse-to-fine'] as const;

const CAPTIONS = {
  error: 'The error of the image, relative to its norm. The measurements are simulated.',
  coverage: 'The share of pixels that fall inside their 90% interval.',
};

export async function run(
  path: string,
  options: CampaignOptions & ImageOptions & { side: number; noise: number },
): Promise<void> {
  const {
    rows,
    columns,
    values: pixels,
  } = await withFile(path, (bytes) => readPicture(bytes, options.side));
  const definition = definitionOf('backtest', [rows, columns], { ...options, noise: undefined });
  const { noise, batch, repeats, budget = Math.ceil(pixels.length / 4) } = options;
  const courses = await runCampaigns(
    imagingCampaign,
    { definition, pixels, noise, budget, batch },
    STRATEGIES,
    repeats,
  );
  printCampaigns(options, {
    noun: 'patterns',
    strategies: STRATEGIES,
    courses,
    captions: CAPTIONS,
  });
}
