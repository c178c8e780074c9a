// A simulated coupling reaction, for a first visit. Its numbers are invented.

import { api } from '../../api/client.js';
import type { Settings } from '../../api/types.js';
import { scatter } from '../../runs/scatter.js';
import type { Example } from '../kind.js';

export const DESCRIPTION =
  'A simulated coupling reaction. Its yields come from a formula, not from a laboratory.';
const LIGANDS: Record<string, number> = {
  XPhos: 1,
  SPhos: 0.6,
  RuPhos: 0.3,
  dppf: -0.5,
  PPh3: -1.1,
};
const BASES: Record<string, number> = { K3PO4: 0.45, Cs2CO3: 0.3, K2CO3: 0, KOAc: -0.6 };
const NOISE = 2;

export const example: Example = {
  title: 'Lab study',
  lead: 'Find the best of 1,680 conditions for a coupling reaction, and watch Sonde learn.',
  name: 'simulated-coupling',
  async create(name) {
    await api().createStudy({
      body: {
        name,
        kind: 'factors',
        description: DESCRIPTION,
        simulated: true,
        goal: 'optimize',
        factors: [
          { name: 'ligand', levels: Object.keys(LIGANDS) },
          { name: 'base', levels: Object.keys(BASES) },
          { name: 'solvent', levels: ['dioxane', 'toluene', 'DMF'] },
          { name: 'temperature', range: [60, 120], step: 10, unit: '°C' },
          { name: 'time', levels: [2, 4, 8, 16], unit: 'h' },
        ],
        responses: [{ name: 'yield', unit: '%' }],
      },
    });
  },
};

/** The ligand matters most, and only the good ones stand heat. DMF spoils them. Time hardly counts. */
export function simulatedYield(
  { ligand, base, solvent, temperature, time }: Settings,
  trial: number,
): number {
  const strength = LIGANDS[String(ligand)] ?? 0;
  const offBest = (Number(temperature) - 88 - 12 * strength) / 24;
  const inSolvent = solvent === 'DMF' ? -0.3 - 0.7 * strength : solvent === 'dioxane' ? 0.25 : 0;
  const odds =
    strength + (BASES[String(base)] ?? 0) + inSolvent - offBest ** 2 + 0.01 * Number(time);
  const noise = NOISE * scatter(trial);
  return Math.max(0, Math.round(10 * (100 / (1 + Math.exp(-odds)) + noise)) / 10);
}
