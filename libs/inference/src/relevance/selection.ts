// Which selected columns could be there by chance (Jamil and ter Braak, Pattern Recognit. Lett. 33:1205, 2012).

import { normalCumulative } from '#numerics';
import { Factors } from './factors.js';
import { productsOf, type SparseFit, type SparseProblem } from './problem.js';
import { standardSquares } from './solution.js';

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

/** With no dial, a third of the useless columns survive. This asks z² > 1 + ln(columns). It is not for yes or no, whose z levels off. */
export const usualDial = (columns: number): number => Math.log(columns || 1) / 2;

/** Each column's s, and its |z| = q/(σ√s), were it left out. */
export function scoresOf(
  problem: SparseProblem,
  { support, solution }: SparseFit,
): { sparsities: Float64Array; scores: Float64Array } {
  const { sparsities, qualities } = new Factors(productsOf(problem, solution), support).apart();
  const scores = standardSquares(qualities, solution.noise).map((square, j) =>
    sparsities[j] > 0 ? Math.sqrt(square / sparsities[j]) : 0,
  );
  return { sparsities, scores };
}
