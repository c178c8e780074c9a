// Which selected columns could be there by chance (Jamil and ter Braak, Pattern Recognit. Lett. 33:1205, 2012).

import { normalCumulative } from '#numerics';

/** The |z| that the largest of so many useless columns seldom passes, or else the usual 5% level. */
export const safeScore = (candidates: number): number =>
  Math.max(Math.sqrt(2 * Math.log(candidates)), 1.96);

/** `scores` are the kept columns' |z|. */
export function doubtfulWarnings(scores: readonly number[], candidates: number): string[] {
  const doubtful = scores.filter((score) => score < safeScore(candidates));
  if (doubtful.length === 0) return [];
  const expected =
    2 * normalCumulative(-Math.min(...doubtful)) * (candidates - scores.length + doubtful.length);
  return [
    `${doubtful.length} of the ${scores.length} selected inputs ${doubtful.length === 1 ? 'has' : 'have'} |z| below ${safeScore(candidates).toFixed(1)}, and may be false. ` +
      `Among ${candidates} inputs, chance alone would bring about ${Number(expected.toPrecision(2))} as far as the weakest.`,
  ];
}
