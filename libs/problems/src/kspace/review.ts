// A comparison of masks as a study answers it: with pictures, and with the uncertainty that each leaves.

import { z } from 'zod';
import { perform, reportedAs, type Work } from '../work.js';
import { acquisitionFrom, compareMasks, type ComparisonRequest } from './compare.js';
import { reconstruct } from './imaging/reconstruction.js';
import { shades, shadesOf, whiteFor } from './imaging/shades.js';
import { maskShades } from './trajectories/picture.js';

const IMAGE_WHITE = 1.1;

export const maskReview = z.object({
  truth: shades.describe('The first scan that was judged on. The other pictures are of it too.'),
  masks: z
    .array(
      z.object({
        name: z.string(),
        setting: z.string().optional().describe('The one that did best on these scans.'),
        shots: z.array(z.int()),
        nrmse: z.number().describe('A mean over the scans, as are psnr and ssim.'),
        psnr: z.number(),
        ssim: z.number(),
        mask: shades,
        image: shades,
        error: shades,
        uncertainty: shades,
      }),
    )
    .describe('The plan, and then the standard designs of its size.'),
  conclusion: z.string(),
});

export type MaskReview = z.infer<typeof maskReview>;

export function* reviewMasks(request: ComparisonRequest): Work<MaskReview> {
  const { trajectory, seed } = request;
  const { verdicts, conclusion, view, images, misses } = yield* compareMasks(request);
  const maps: Float64Array[] = [];
  for (const { shots } of verdicts) {
    const progress = { stage: 'Mapping uncertainty', done: maps.length, total: verdicts.length };
    const { uncertainty } = yield* reportedAs(
      progress,
      reconstruct(
        yield* perform(acquisitionFrom, { view, shots, trajectory, model: request.model }),
        seed,
      ),
    );
    maps.push(uncertainty);
  }
  const [errorWhite, uncertaintyWhite] = [misses[0], maps[0]].map(whiteFor);
  return {
    conclusion,
    truth: shadesOf(view, view.magnitude, IMAGE_WHITE),
    masks: verdicts.map(({ byScan: _, shots, ...verdict }, i) => ({
      ...verdict,
      shots: [...shots],
      mask: maskShades({ ...view, trajectory }, shots),
      image: shadesOf(view, images[i], IMAGE_WHITE),
      error: shadesOf(view, misses[i], errorWhite),
      uncertainty: shadesOf(view, maps[i], uncertaintyWhite),
    })),
  };
}
