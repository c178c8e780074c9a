// Two simulated heads, for a first visit: one to plan on, and one to judge the plan on.

import { api } from '../../api/client.js';
import type { Example } from '../kind.js';

const SIDE = 128;

/** Centre, half-axes, tilt and brightness, in a square from −1 to 1. */
type Ellipse = readonly [
  y: number,
  x: number,
  height: number,
  width: number,
  tilt: number,
  value: number,
];

/** A skull with folds inside it, two ventricles and some lesions. `variant` moves them about. */
function headOf(variant: number): Ellipse[] {
  const wobble = (i: number): number => Math.sin(12.9 * i + 7.3 * variant);
  const folds = Array.from({ length: 26 }, (_, i): Ellipse => {
    const angle = (2 * Math.PI * (i + 0.3 * wobble(i))) / 26;
    return [
      0.66 * Math.cos(angle),
      0.52 * Math.sin(angle),
      0.11 + 0.03 * wobble(i + 40),
      0.022,
      angle,
      -0.25,
    ];
  });
  const lesions = Array.from({ length: 7 }, (_, i): Ellipse => [
    0.5 * wobble(i + 80),
    0.36 * wobble(3 * i + 90),
    0.03 + 0.008 * i,
    0.035,
    i,
    0.3,
  ]);
  const ventricles = [-1, 1].map((side): Ellipse => [
    0.03 * wobble(side),
    0.13 * side,
    0.27,
    0.07,
    0.2 * side,
    -0.4,
  ]);
  return [
    [0, 0, 0.92, 0.76, 0, 1],
    [0, 0, 0.86, 0.7, 0, -0.9],
    [0, 0, 0.81, 0.65, 0, 0.5],
    ...folds,
    ...ventricles,
    ...lesions,
  ];
}

function phantom(variant: number): Float32Array<ArrayBuffer> {
  const ellipses = headOf(variant);
  return new Float32Array(SIDE * SIDE).map((_, i) => {
    let total = 0;
    for (const [y, x, height, width, tilt, value] of ellipses) {
      const [down, across] = [
        (2 * Math.floor(i / SIDE)) / SIDE - 1 - y,
        (2 * (i % SIDE)) / SIDE - 1 - x,
      ];
      const radius = Math.hypot(
        (down * Math.cos(tilt) + across * Math.sin(tilt)) / height,
        (across * Math.cos(tilt) - down * Math.sin(tilt)) / width,
      );
      // An edge about a pixel wide, as a scanner would see it.
      total += value / (1 + Math.exp((radius - 1) * Math.min(height, width) * 2 * SIDE));
    }
    return Math.max(total, 0);
  });
}

/** NumPy's format, version 1.0, with a header of 118 bytes. */
function npyOf(pixels: Float32Array<ArrayBuffer>): Blob {
  const header = `{'descr': '<f4', 'fortran_order': False, 'shape': (${SIDE}, ${SIDE}), }`.padEnd(
    117,
  );
  return new Blob([
    Uint8Array.of(0x93),
    'NUMPY',
    Uint8Array.of(1, 0, 118, 0),
    header,
    '\n',
    pixels,
  ]);
}

export const example: Example = {
  title: 'Phantom scan',
  lead: 'Plan an MRI scan that is four times faster, and set it beside the standard ways of sampling.',
  name: 'simulated-phantom',
  async create(name) {
    const description =
      'Two simulated heads, drawn from ellipses. The plan is made on one, and judged on the other.';
    await api().createStudy({
      body: { name, kind: 'kspace', description, simulated: true, shape: [SIDE, SIDE], center: 8 },
    });
    for (const variant of [0, 1])
      await api().addScan({
        path: { name },
        query: { heldOut: String(variant === 1) },
        body: npyOf(phantom(variant)),
      });
  },
};
