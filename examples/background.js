// A single-pixel camera watches a busy but still scene, in which something small flickers. All is simulated.
// Neither the scene nor a frame is sparse, but their difference is: X·frame − X·scene = X·(frame − scene).
//
//   node examples/background.js

import { Study } from 'sonde';

const [SIDE, PATTERNS] = [16, 24];
const pixels = Array.from({ length: SIDE * SIDE }, (_, pixel) => pixel);
const object = [100, 101, 102, 116, 117, 118];

/** @type {(...numbers: number[]) => number} A number in [0, 1) that looks random. */
const scatter = (...numbers) =>
  Math.abs(43758.5 * Math.sin(numbers.reduce((a, b) => 257 * a + b))) % 1;
/** @type {(row: number[], image: number[]) => number} */
const measure = (row, image) =>
  row.reduce((total, entry, pixel) => total + entry * image[pixel], 0);

const scene = pixels.map((pixel) => scatter(pixel));
const study = new Study({ name: 'watch', kind: 'linear', dimension: pixels.length });

// Each frame is a task. Its patterns must have been measured on the empty scene too.
for (const frame of [1, 2, 3, 4]) {
  const image = scene.map(
    (level, pixel) => level + (object.includes(pixel) ? 0.5 + scatter(frame, pixel) : 0),
  );
  const rows = Array.from({ length: PATTERNS }, (_, pattern) =>
    pixels.map((pixel) => (scatter(frame, pattern, pixel) < 0.5 ? -1 : 1)),
  );
  study.observe(
    rows.map((row, pattern) => {
      const noise = 0.05 * (scatter(pattern, frame) - 0.5);
      return {
        task: `frame ${frame}`,
        row,
        value: measure(row, image) - measure(row, scene) + noise,
      };
    }),
  );
}

for (const { name, coefficients } of study.posterior().tasks ?? [])
  console.log(
    `${name}: pixels ${pixels.filter((pixel) => (coefficients[pixel].inclusion ?? 0) > 0.5).join(', ')}`,
  );
