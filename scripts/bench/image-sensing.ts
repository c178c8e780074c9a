import { readFileSync } from 'node:fs';
import { readPicture } from '#formats';
import { type ImagingBacktest, imagingCampaign, readDefinition } from '#loop';
import { mean, upTo } from '#numerics';
import { inParallel } from '#problems';
import { bestSeconds } from './measuring.js';
import { dataFile, figure, onAllCores } from './support.js';

const IMAGES = ['astronaut', 'brick', 'camera', 'cat', 'coffee', 'coins', 'grass', 'rocket'];
const [SIDE, PATTERNS, BATCH, NOISE, SEEDS] = [64, 1024, 64, 0.005, 10];

const DESIGNS = [
  ['designed', 'free'],
  ['random', 'free'],
  ['coarse-to-fine', 'wavelet'],
  ['coarse-to-fine', 'fourier'],
] as const;

/** The seeds go through the images in turn. */
export async function imageSensing(): Promise<void> {
  const pictures = IMAGES.map(
    (name) => readPicture(readFileSync(dataFile(`images/${name}.png`)), SIDE).values,
  );
  const campaignOf = (
    [strategy, patterns]: (typeof DESIGNS)[number],
    repeat: number,
  ): Parameters<typeof imagingCampaign>[0] => ({
    definition: readDefinition({
      name: 'image',
      kind: 'linear',
      dimension: SIDE ** 2,
      image: { shape: [SIDE, SIDE], patterns },
    }) as ImagingBacktest['definition'],
    pixels: pictures[repeat % IMAGES.length],
    noise: NOISE,
    strategy,
    repeat,
    budget: PATTERNS,
    batch: BATCH,
    stages: [PATTERNS],
  });
  const rows: Record<string, object> = {};
  for (const design of DESIGNS) {
    const ends = (
      await onAllCores(
        inParallel(
          imagingCampaign,
          upTo(SEEDS).map((repeat) => campaignOf(design, repeat)),
        ),
      )
    ).flat();
    rows[design.join(' ')] = {
      error: figure(mean(ends.map(({ error }) => error))),
      coverage: figure(mean(ends.map(({ coverage }) => coverage))),
      ...Object.fromEntries(IMAGES.map((name, i) => [name, figure(ends[i].error)])),
    };
  }
  console.table(rows);
  const seconds = bestSeconds(() => imagingCampaign(campaignOf(DESIGNS[0], 0)), 1);
  console.log(`One design, on one thread: ${figure(seconds)} s`);
}
