// Standard smooth test functions on the unit cube, as simulated tables. Each is minimised. Their formulas are
// collected by Surjanovic and Bingham, "Virtual library of simulation experiments" (2013).

import { Random, standardDeviation, sum } from '#numerics';

const { cos, exp, PI, sin, sqrt } = Math;
const SCATTERED_ROWS = 1000;
/** Of the function's standard deviation. */
const NOISE = 0.05;

interface Smooth {
  readonly factors: number;
  /** Rows lie on a grid with this many levels, or else are scattered. */
  readonly levels?: number;
  readonly at: (x: number[]) => number;
}

function hartmann(widths: number[][], centres: number[][]): Smooth['at'] {
  return (x) =>
    -sum(
      [1, 1.2, 3, 3.2].map(
        (depth, i) =>
          depth * exp(-sum(x.map((value, j) => widths[i][j] * (value - centres[i][j]) ** 2))),
      ),
    );
}

export const SMOOTH: Record<string, Smooth> = {
  branin: {
    factors: 2,
    at([u, v]) {
      const [a, b] = [15 * u - 5, 15 * v];
      const valley = b - (5.1 * a * a) / (4 * PI * PI) + (5 * a) / PI - 6;
      return valley ** 2 + 10 * (1 - 1 / (8 * PI)) * cos(a) + 10;
    },
  },
  hartmann3: {
    factors: 3,
    levels: 11,
    at: hartmann(
      [
        [3, 10, 30],
        [0.1, 10, 35],
        [3, 10, 30],
        [0.1, 10, 35],
      ],
      [
        [0.3689, 0.117, 0.2673],
        [0.4699, 0.4387, 0.747],
        [0.1091, 0.8732, 0.5547],
        [0.0381, 0.5743, 0.8828],
      ],
    ),
  },
  ishigami: {
    factors: 3,
    at(x) {
      const [a, b, c] = x.map((value) => PI * (2 * value - 1));
      return sin(a) * (1 + 0.1 * c ** 4) + 7 * sin(b) ** 2;
    },
  },
  park: {
    factors: 4,
    levels: 6,
    at: ([a, b, c, d]) => (2 / 3) * exp(a + b) - d * sin(c) + c,
  },
  ackley: {
    factors: 4,
    at(x) {
      const z = x.map((value) => 12 * value - 4);
      const [radius, ripple] = [
        sqrt(sum(z.map((each) => each ** 2)) / 4),
        sum(z.map((each) => cos(2 * PI * each))) / 4,
      ];
      return 20 + Math.E - 20 * exp(-0.2 * radius) - exp(ripple);
    },
  },
  friedman: {
    factors: 5,
    at: ([a, b, c, d, e]) => 10 * sin(PI * a * b) + 20 * (c - 0.5) ** 2 + 10 * d + 5 * e,
  },
  hartmann6: {
    factors: 6,
    at: hartmann(
      [
        [10, 3, 17, 3.5, 1.7, 8],
        [0.05, 10, 17, 0.1, 8, 14],
        [3, 3.5, 1.7, 10, 17, 8],
        [17, 8, 0.05, 10, 0.1, 14],
      ],
      [
        [0.1312, 0.1696, 0.5569, 0.0124, 0.8283, 0.5886],
        [0.2329, 0.4135, 0.8307, 0.3736, 0.1004, 0.9991],
        [0.2348, 0.1451, 0.3522, 0.2883, 0.3047, 0.665],
        [0.4047, 0.8828, 0.8732, 0.5743, 0.1091, 0.0381],
      ],
    ),
  },
};

/** With the columns x1, x2, … and y. */
export function smoothCsv(name: string): string {
  const { factors, levels, at } = SMOOTH[name];
  const random = new Random(0, name);
  const points = Array.from({ length: levels ? levels ** factors : SCATTERED_ROWS }, (_, row) =>
    Array.from({ length: factors }, (_unused, j) =>
      levels
        ? (Math.floor(row / levels ** j) % levels) / (levels - 1)
        : Number(random.uniform().toFixed(4)),
    ),
  );
  const values = points.map(at);
  const noise = NOISE * standardDeviation(values);
  return [
    [...points[0].map((_, j) => `x${j + 1}`), 'y'],
    ...points.map((point, i) => [...point, values[i] + noise * random.normal()]),
  ].join('\n');
}
