// A comparison of masks as a study answers it: with pictures, and with the uncertainty that each leaves.

import { z } from 'zod';
import { reportedAs, type Work } from '../work.js';
import { compareMasks, type ComparisonRequest } from './compare.js';
import { reconstruct } from './imaging/reconstruction.js';
import { shades, shadesOf, whiteFor } from './imaging/shades.js';

const IMAGE_WHITE = 1.1;

export const maskReview = z.object({
  truth: shades.describe('The first scan that was judged on. The other pictures are of it too.'),
  masks: z
    .array(
      z.object({
        name: z.string(),
        exponent: z.number().optional().describe('Of variable density.'),
        lines: z.array(z.int()),
        nrmse: z.number().describe('A mean over the scans, as are psnr and ssim.'),
        psnr: z.number(),
        ssim: z.number(),
        image: shades,
        error: shades,
        uncertainty: shades,
      }),
    )
    .describe('The plan, low-pass, equispaced, and the best variable density.'),
});

export type MaskReview = z.infer<typeof maskReview>;

export function* reviewMasks(request: ComparisonRequest): Work<MaskReview> {
  const { model, seed } = request;
  const { verdicts, view, images, misses } = yield* compareMasks(request);
  const maps: Float64Array[] = [];
  for (const { lines } of verdicts) {
    const progress = { stage: 'Mapping uncertainty', done: maps.length, total: verdicts.length };
    const { uncertainty } = yield* reportedAs(
      progress,
      reconstruct({ ...view, lines, model }, seed),
    );
    maps.push(uncertainty);
  }
  const [errorWhite, uncertaintyWhite] = [misses[0], maps[0]].map(whiteFor);
  return {
    truth: shadesOf(view, view.magnitude, IMAGE_WHITE),
    masks: verdicts.map(({ byScan: _, lines, ...verdict }, i) => ({
      ...verdict,
      lines: [...lines],
      image: shadesOf(view, images[i], IMAGE_WHITE),
      error: shadesOf(view, misses[i], errorWhite),
      uncertainty: shadesOf(view, maps[i], uncertaintyWhite),
    })),
  };
}
