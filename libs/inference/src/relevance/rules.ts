// What one column adds to the objective, and its best precision α, from its sparsity s, its squared quality q² and, under
// a graph prior, the sparsity a of the prior alone. An infinite α prunes it.

export interface Rule {
  worth(precision: number, s: number, q2: number, a: number): number;
  best(s: number, q2: number, a: number, present: number): number;
}

/** An α of 0 could leave a graph's prior improper. */
const LEAST_PRECISION = 1e-6;

function evidence(precision: number, s: number, q2: number, a: number = 0): number {
  return precision === Infinity
    ? 0
    : (Math.log((precision + a) / (precision + s)) + q2 / (precision + s)) / 2;
}

/** The evidence, less `dial` for each degree of freedom (Tzikas, Likas and Galatsanos, IEEE Trans. Neural Netw. 20:926, 2009). */
export function dialled(dial: number): Rule {
  return {
    worth: (precision, s, q2) => evidence(precision, s, q2) - (dial * s) / (precision + s),
    best: (s, q2) => (q2 > (2 * dial + 1) * s ? (s * s) / (q2 - (2 * dial + 1) * s) : Infinity),
  };
}

/** The noise-scaled Bayesian lasso: 1/α is exponential, with the rate λ/2 (Helgøy and Li, arXiv:1908.07220). */
export function lasso(rate: number): Rule {
  return {
    worth: (precision, s, q2) => evidence(precision, s, q2) - rate / (2 * precision),
    best: (s, q2) =>
      q2 - s > rate ? s / ((2 * q2) / (s + Math.sqrt(s * s + 4 * rate * q2)) - 1) : Infinity,
  };
}

/** Forward regression: one α for all, and no column leaves (Sun and Yao, ESANN 2006). */
export function forward(shared: number): Rule {
  return { worth: evidence, best: (_s, _q2, _a, present) => Math.min(shared, present) };
}

/** Under a graph prior (Ganz, Sabuncu and Van Leemput, "The improved relevance voxel machine", DTU, 2013). */
export const smoothed: Rule = {
  worth: evidence,
  best: (s, q2, a) =>
    q2 > s - a ? Math.max((a * (s + q2) - s * s) / (s - a - q2), LEAST_PRECISION * s) : Infinity,
};
