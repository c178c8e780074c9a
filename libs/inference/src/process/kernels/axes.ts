// How alike two values of one input are expected to act.

import { Matrix, mean, standardDeviation } from '#numerics';

export interface Axis {
  /** The values over which the input's effects average to zero. There are at least two. */
  readonly grid: Float64Array;
  /** How much of the variance it is expected to bring, beside other axes. */
  readonly prominence: number;
  readonly parameterCount: number;
  at(parameters: Float64Array): Likeness;
}

export interface Likeness {
  table(us: Float64Array, vs: Float64Array): Matrix;
  self(u: number): number;
  /** By the parameters, of Σ weights ∘ table(points, points). */
  gradient(points: Float64Array, weights: Matrix): Float64Array;
}

// Each quantity is guess·exp(spread·parameter).
const LEVEL_SPREAD = 0.5;
const FINE = { slope: { guess: 0.1, spread: 1 }, length: { guess: 0.7, spread: 0.7 } };
/** Whoever tries a quantity at only a few levels expects a gentle curve through them. */
const COARSE = { slope: { guess: 0.5, spread: 1 }, length: { guess: 1.5, spread: 0.7 } };
const MOST_COARSE_LEVELS = 4;
const DESCRIBED = { guess: 2, spread: 1.2 };
const DESCRIPTOR_LENGTH = { guess: 1.5, spread: 0.6 };
const SHORTEST_LENGTH = 0.04;

/**
 * Values are the indices of levels. Each level has a variance of its own, so a few may stand out. Those
 * with descriptors also share w·exp(−d²/2ℓ²), where d² is their mean squared distance in standard units.
 */
export function categoryAxis(descriptors: readonly (readonly number[] | undefined)[]): Axis {
  const count = descriptors.length;
  const distances = squaredDistances(descriptors);
  // Two levels have one contrast, whose size is the axis's own scale.
  const scaled = count > 2 ? count : 0;
  const described = count > 2 && descriptors.some(Boolean);

  return {
    grid: Float64Array.from(descriptors.keys()),
    prominence: Math.sqrt(count - 1),
    parameterCount: scaled + (described ? 2 : 0),
    at(parameters) {
      const own = descriptors.map((_, u) => (scaled ? Math.exp(LEVEL_SPREAD * parameters[u]) : 1));
      const share = DESCRIBED.guess * Math.exp(DESCRIBED.spread * parameters[count]);
      const length =
        DESCRIPTOR_LENGTH.guess * Math.exp(DESCRIPTOR_LENGTH.spread * parameters[count + 1]);
      const reach = (u: number, v: number): number => distances.get(u, v) / length ** 2;
      const shared = (u: number, v: number): number =>
        described ? share * Math.exp(-reach(u, v) / 2) : 0;
      const entry = (u: number, v: number): number => (u === v ? own[u] : 0) + shared(u, v);
      return {
        table: (us, vs) => Matrix.of(us.length, vs.length, (i, j) => entry(us[i], vs[j])),
        self: (u) => entry(u, u),
        gradient(points, weights) {
          const gradient = new Float64Array(parameters.length);
          if (!scaled) return gradient;
          points.forEach((u, i) =>
            points.forEach((v, j) => {
              if (u === v) gradient[u] += weights.get(i, j) * LEVEL_SPREAD * own[u];
              const part = weights.get(i, j) * shared(u, v);
              if (part === 0) return;
              gradient[count] += DESCRIBED.spread * part;
              gradient[count + 1] += DESCRIPTOR_LENGTH.spread * part * reach(u, v);
            }),
          );
          return gradient;
        },
      };
    },
  };
}

/** A level without descriptors is infinitely far from the others. */
function squaredDistances(descriptors: readonly (readonly number[] | undefined)[]): Matrix {
  const given = descriptors.filter((numbers) => numbers !== undefined);
  if (given.length === 0) return new Matrix(0, 0);
  const varying = given[0].flatMap((_, column) => {
    const sd = standardDeviation(given.map((numbers) => numbers[column]));
    return given.some((numbers) => numbers[column] !== given[0][column]) ? [{ column, sd }] : [];
  });
  return Matrix.of(descriptors.length, descriptors.length, (u, v) => {
    const [a, b] = [descriptors[u], descriptors[v]];
    if (u === v) return 0;
    if (!a || !b || varying.length === 0) return Infinity;
    return mean(varying.map(({ column, sd }) => ((a[column] - b[column]) / sd) ** 2));
  });
}

/**
 * Values lie mostly in [−1, 1]. The likeness is a slope, s·u·v, plus a smooth part of Matérn's form,
 * (1 + r + r²/3)·exp(−r) with r = √5·|place(u) − place(v)|/ℓ.
 */
export function quantityAxis(grid: Float64Array, place: (value: number) => number): Axis {
  const priors = grid.length <= MOST_COARSE_LEVELS ? COARSE : FINE;
  // Drawn in beyond ±2, so that exp(±rate·place) cannot overflow.
  const bounded = (value: number): number => {
    const at = place(value);
    return Math.abs(at) <= 2 ? at : Math.sign(at) * (2 + Math.log(Math.abs(at) - 1));
  };

  return {
    grid,
    prominence: 1,
    parameterCount: 2,
    at(parameters) {
      const slope = priors.slope.guess * Math.exp(priors.slope.spread * parameters[0]);
      const excess = priors.length.guess * Math.exp(priors.length.spread * parameters[1]);
      const length = SHORTEST_LENGTH + excess;

      /** r and exp(−r) between one value and each of `vs`, with no exponential for each pair. */
      function separations(vs: Float64Array): (u: number) => [Float64Array, Float64Array] {
        const places = vs.map((v) => (Math.sqrt(5) * bounded(v)) / length);
        const [rises, falls] = [places.map(Math.exp), places.map((at) => Math.exp(-at))];
        const [gaps, decays] = [new Float64Array(vs.length), new Float64Array(vs.length)];
        return (u) => {
          const at = (Math.sqrt(5) * bounded(u)) / length;
          const [rise, fall] = [Math.exp(at), Math.exp(-at)];
          for (let j = 0; j < vs.length; j++) {
            gaps[j] = Math.abs(at - places[j]);
            decays[j] = at > places[j] ? fall * rises[j] : rise * falls[j];
          }
          return [gaps, decays];
        };
      }

      return {
        table(us, vs) {
          const table = new Matrix(us.length, vs.length);
          const from = separations(vs);
          us.forEach((u, i) => {
            const [[gaps, decays], row] = [from(u), table.row(i)];
            for (let j = 0; j < vs.length; j++)
              row[j] = slope * u * vs[j] + (1 + gaps[j] * (1 + gaps[j] / 3)) * decays[j];
          });
          return table;
        },
        self: (u) => slope * u * u + 1,
        gradient(points, weights) {
          const from = separations(points);
          const gradient = new Float64Array(2);
          points.forEach((u, i) => {
            const [[gaps, decays], row] = [from(u), weights.row(i)];
            let [bySlope, byLength] = [0, 0];
            for (let j = 0; j < points.length; j++) {
              bySlope += row[j] * points[j];
              byLength += row[j] * gaps[j] * gaps[j] * (1 + gaps[j]) * decays[j];
            }
            gradient[0] += priors.slope.spread * slope * u * bySlope;
            gradient[1] += (priors.length.spread * excess * byLength) / (3 * length);
          });
          return gradient;
        },
      };
    },
  };
}
