// A simulated single-pixel camera, for a first visit.

import type { Trial } from '#client';
import { api } from '../../api/client.js';
import { scatter } from '../../runs/scatter.js';
import type { Example } from '../kind.js';

export const DESCRIPTION = 'A simulated single-pixel camera, looking at a drawn house.';
const SIDE = 24;
const NOISE = 0.005;

export const example: Example = {
  title: 'Single-pixel camera',
  lead: 'See a picture from a third as many measurements as it has pixels.',
  name: 'simulated-camera',
  async create(name) {
    await api().createStudy({
      body: {
        name,
        kind: 'linear',
        description: DESCRIPTION,
        simulated: true,
        dimension: SIDE * SIDE,
        model: { noise: NOISE },
        image: { shape: [SIDE, SIDE] },
      },
    });
  },
};

/** A sun, a door, a wall, a roof, and the ground and the sky behind them. */
function brightnessAt(y: number, x: number): number {
  if (Math.hypot(y - 4, x - 19) < 2.7) return 1;
  if (y >= 15 && y < 21 && x >= 8 && x < 11) return 0.1;
  if (y >= 12 && y < 21 && x >= 4 && x < 15) return 0.85;
  if (y < 12 && Math.abs(x - 9) <= y - 5) return 0.15;
  return y >= 19 ? 0.3 : 0.55;
}

export function simulatedReading({ id, row }: Trial): number {
  return row!.reduce(
    (total, weight, at) => total + weight * brightnessAt(Math.floor(at / SIDE), at % SIDE),
    NOISE * scatter(id),
  );
}
