// Simulated reviews, for a first visit. The visitor labels them.

import { api } from '../../api/client.js';
import { scatter } from '../../runs/scatter.js';
import type { Example } from '../kind.js';

const PARTS = ['screen', 'battery', 'keyboard', 'case', 'manual', 'charger'];
const PRAISE = ['excellent', 'sturdy', 'superb', 'reliable', 'lovely', 'perfect'];
const BLAME = ['awful', 'flimsy', 'broken', 'useless', 'poor', 'faulty'];
const WORDS = [...PARTS, ...PRAISE, ...BLAME];
const REVIEWS = 300;

function reviewOf(index: number): { id: number; note: string; features: number[] } {
  const pick = (words: readonly string[], turn: number): string =>
    words[Math.floor(1000 * Math.abs(scatter(5 * index + turn))) % words.length];
  const verdicts = index % 2 === 0 ? PRAISE : BLAME;
  const used = [pick(PARTS, 1), pick(verdicts, 2), pick(PARTS, 3), pick(verdicts, 4)];
  return {
    id: index + 1,
    note: `The ${used[0]} is ${used[1]}, and the ${used[2]} is ${used[3]}.`,
    features: WORDS.map((word) => used.filter((each) => each === word).length),
  };
}

export const example: Example = {
  title: 'Labelling task',
  lead: 'Label a dozen reviews by keyboard, and get the other 288 predicted.',
  name: 'simulated-reviews',
  async create(name) {
    await api().createStudy({
      body: {
        name,
        kind: 'pool',
        description: 'Simulated reviews, put together from lists of words.',
        simulated: true,
        responses: [{ name: 'tone', classes: ['blame', 'praise'] }],
        features: WORDS,
        items: Array.from({ length: REVIEWS }, (_, index) => reviewOf(index)),
      },
    });
  },
};
