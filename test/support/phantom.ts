import { Random } from '#numerics';
import { kspace } from '#problems';

export const SETTINGS = kspace.planSettings.parse({});

/** A simulated head: a bright rim, and random ellipses inside it. */
export function phantom(rows, columns, seed): kspace.Scan {
  const random = new Random('phantom', seed);
  const spread = (size) => size * (2 * random.uniform() - 1);
  const blobs = Array.from({ length: 14 }, () => [
    spread(0.45),
    spread(0.4),
    0.16 + spread(0.1),
    0.16 + spread(0.1),
    spread(0.25),
  ]);
  const ellipses = [[0, 0, 0.85, 0.75, 1], [0, 0, 0.77, 0.67, -0.5], ...blobs];
  const real = new Float64Array(rows * columns).map((_, i) => {
    const [y, x] = [(2 * Math.floor(i / columns)) / rows - 1, (2 * (i % columns)) / columns - 1];
    const inside = ellipses.filter(
      ([top, left, height, width]) => Math.hypot((y - top) / height, (x - left) / width) < 1,
    );
    return 700 * Math.abs(inside.reduce((total, ellipse) => total + ellipse[4], 0));
  });
  return { rows, columns, domain: 'image', real };
}

/** A scanner that measures lines of a simulated head, in units that make its 99th percentile `unit`. */
export function scanner(scan, unit = 1) {
  const reference = kspace.referenceOf({ ...SETTINGS, scan });
  const view = kspace.viewOf(reference, 0.01, new Random('scanner'));
  const samples = (row) =>
    Array.from(
      view.kspace.subarray(row * scan.columns, (row + 1) * scan.columns),
      (value) => value * unit,
    );
  return {
    view,
    measure: (line) => ({ real: samples(line), imaginary: samples(scan.rows + line) }),
    errorWith: (lines) => kspace.judge({ ...SETTINGS, view, shots: lines }).nrmse,
  };
}
