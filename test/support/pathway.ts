// A simulated pathway: A activates B, which represses C; D activates E; F stands alone.

import { Random } from '#numerics';

export const GENES = ['A', 'B', 'C', 'D', 'E', 'F'];
export const EDGES = ['A activates B', 'B represses C', 'D activates E'];

export function levelsUnder(perturbation, repeat = 0) {
  const random = new Random(perturbation, repeat);
  const held = (gene, level) =>
    perturbation.includes(`knockout ${gene}`)
      ? 0
      : perturbation.includes(`knockdown ${gene}`)
        ? level / 2
        : level;
  const [A, D, F] = [held('A', 1), held('D', 1), held('F', 1)];
  const B = held('B', 0.2 + 0.8 * A);
  const levels = { A, B, C: held('C', 1.6 - 0.7 * B), D, E: held('E', 0.3 + 0.7 * D), F };
  return Object.fromEntries(
    GENES.map((gene) => [gene, Number((levels[gene] + 0.01 * random.normal()).toFixed(4))]),
  );
}

/** Laid out as DREAM4's are. */
export const tableOf = (how) =>
  [
    GENES.map((gene) => `"${gene}"`),
    ...GENES.map((gene) => Object.values(levelsUnder(`${how} ${gene}`))),
  ]
    .map((row) => row.join('\t'))
    .join('\n');

export const likelyIn = ({ edges }) =>
  edges
    .filter(({ probability }) => probability > 0.5)
    .map(({ from, sign, to }) => `${from} ${sign} ${to}`)
    .toSorted();
