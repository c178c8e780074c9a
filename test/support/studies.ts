import { Random } from '#numerics';

/** A small factors study. */
export const coupling = (name = 'coupling', extra = {}) => ({
  name,
  kind: 'factors' as const,
  seed: 1,
  factors: [
    { name: 'ligand', levels: ['XPhos', 'SPhos', 'PPh3'] },
    { name: 'base', levels: ['KOAc', 'CsOAc'] },
    { name: 'temperature', levels: [90, 105, 120] },
    { name: 'concentration', range: [0.05, 0.2], step: 0.01 },
  ],
  responses: [{ name: 'yield' }],
  ...extra,
});

export const someSettings = { ligand: 'XPhos', base: 'KOAc', temperature: 105, concentration: 0.1 };

/** A simulated yield. XPhos gains 20 over the others, and 12 more from the middle temperature to the top. */
export function simulatedYield(settings, noise = 1) {
  const heat = (settings.temperature - 105) / 15;
  const xphos = Number(settings.ligand === 'XPhos');
  return (
    40 +
    20 * xphos +
    5 * heat +
    12 * xphos * heat +
    noise * new Random(JSON.stringify(settings)).normal()
  );
}

export const resultsFor = (trials) =>
  trials.map(({ id, settings }) => ({ trial: id, value: simulatedYield(settings) }));
