import type { FactorsDefinition, ResponseDefinition } from '../../api/types.js';
import { exact } from '../../text/numbers.js';
import { listed } from '../../text/words.js';

export const GOALS = [
  {
    goal: 'optimize',
    title: 'Find the best setting',
    lead: 'Reach the best result in as few runs as possible.',
  },
  {
    goal: 'learn',
    title: 'Find out what matters',
    lead: 'See which factors change the result, and by how much.',
  },
  {
    goal: 'predict',
    title: 'Predict any setting',
    lead: 'Map the result everywhere, not only near the best.',
  },
] as const;

function wishText({ name, type, direction, target }: ResponseDefinition): string {
  const subject = type === 'binary' ? `chance of ${name}` : name;
  return target === undefined
    ? `the ${direction === 'min' ? 'lowest' : 'highest'} ${subject}`
    : `${subject} near ${exact(target)}`;
}

export function aimText({ goal, responses }: FactorsDefinition): string {
  const names = listed(responses.map(({ name }) => name));
  return {
    optimize: `Looking for ${listed(responses.filter(({ weight }) => weight !== 0).map(wishText))}`,
    learn: `Finding out what matters for ${names}`,
    predict: `Learning to predict ${names}`,
  }[goal];
}
