// A simulated pathway, for a first visit. Its genes and numbers are invented.

import type { Trial } from '#client';
import { api } from '../../api/client.js';
import { scatter } from '../../runs/scatter.js';
import type { Example } from '../kind.js';

export const DESCRIPTION =
  'A simulated pathway. Its expression comes from a formula, not from a laboratory.';
const NOISE = 0.015;
/** Each gene's regulators, which come before it, with their effects. */
const REGULATORS: Record<string, Record<string, number>> = {
  A: {},
  B: {},
  C: { A: 0.7 },
  D: { A: -0.6 },
  E: { A: 0.5, B: 0.4 },
  F: { B: -0.7 },
  G: { C: 0.8 },
  H: { C: -0.5, D: 0.5 },
  I: { E: 0.7 },
  J: { E: -0.6, F: 0.4 },
  K: { G: 0.6 },
  L: { I: 0.5, H: -0.5 },
};
const GENES = Object.keys(REGULATORS);

export const example: Example = {
  title: 'Gene network',
  lead: 'Choose knockouts among twelve genes, and watch their wiring appear.',
  name: 'simulated-pathway',
  async create(name) {
    const perturbations = [
      {},
      ...GENES.flatMap((gene) => [{ knockout: [gene] }, { overexpress: [gene] }]),
    ];
    await api().createStudy({
      body: {
        name,
        kind: 'network',
        description: DESCRIPTION,
        simulated: true,
        genes: GENES,
        perturbations,
      },
    });
  },
};

export function simulatedLevels({ id, perturbation }: Trial): Record<string, number> {
  const changes: Record<string, number> = {};
  for (const gene of GENES) {
    const regulated = Object.entries(REGULATORS[gene]).reduce(
      (total, [from, effect]) => total + effect * changes[from],
      0,
    );
    changes[gene] =
      perturbation === `knockout ${gene}`
        ? -1
        : perturbation === `overexpress ${gene}`
          ? 1
          : regulated;
  }
  return Object.fromEntries(
    GENES.map((gene, i) => [
      gene,
      Number(Math.max(1 + changes[gene] + NOISE * scatter(GENES.length * id + i), 0).toFixed(3)),
    ]),
  );
}
