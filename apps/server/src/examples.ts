// The requests that the page at /docs offers. Tried in order, they make one round of the loop.

type Examples = Record<string, { value: unknown }>;

const settings = { ligand: 'XPhos', temperature: 105, concentration: 0.1 };

export const definitionExamples: Examples = {
  factors: {
    value: {
      name: 'coupling',
      kind: 'factors',
      factors: [
        { name: 'ligand', levels: ['XPhos', 'SPhos', 'PPh3'] },
        { name: 'temperature', levels: [90, 105, 120] },
        { name: 'concentration', range: [0.05, 0.2], step: 0.01 },
      ],
      responses: [{ name: 'yield' }],
    },
  },
  pool: {
    value: {
      name: 'parts',
      kind: 'pool',
      responses: [{ name: 'faulty', type: 'binary' }],
      items: [
        { id: 'a', features: [0.2, 1] },
        { id: 'b', features: [0.9, 0] },
      ],
    },
  },
  network: { value: { name: 'pathway', kind: 'network', genes: ['G1', 'G2', 'G3'] } },
  kspace: { value: { name: 'head', kind: 'kspace', shape: [256, 256], center: 16 } },
  linear: {
    value: {
      name: 'spikes',
      kind: 'linear',
      dimension: 8,
      model: { noise: 0.01, prior: { type: 'laplace', rate: 3 } },
    },
  },
};

export const suggestionExamples: Examples = { batch: { value: { count: 4 } } };

export const observationExamples: Examples = {
  'by trial': { value: { observations: [{ trial: 1, value: 61.5 }] } },
  'by settings': { value: { observations: [{ settings, value: 48 }] } },
};

export const candidateExamples: Examples = { settings: { value: { candidates: [{ settings }] } } };
