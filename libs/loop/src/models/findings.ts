// What a fitted model says about its inputs.

import { type Learned, safeScore } from '#inference';
import { sum } from '#numerics';
import type { Model, ModelInput } from './file.js';
import type { Prepared } from './preparing.js';
import type { FitReport } from './schemas.js';

const MOST_REJECTED_LISTED = 5;
const MOST_RIVALS = 10;

export const inputName = ({ name, level }: ModelInput): string =>
  level === undefined ? name : `${name}=${level}`;

export function selectionOf(
  parts: readonly Learned[],
  { inputs, training: { responses } }: Prepared,
): FitReport['selection'] {
  return responses.flatMap(({ name, unit }, r) => {
    const {
      fitted: { basis, weights },
      scores = [],
    } = parts[parts.length > 1 ? r : 0];
    const strongest = [...scores.keys()].toSorted((a, b) => scores[b] - scores[a]);
    const missed = strongest
      .filter((k) => !basis.inputs.includes(k))
      .slice(0, MOST_REJECTED_LISTED);
    return [...strongest.filter((k) => basis.inputs.includes(k)), ...missed].map((k) => {
      const at = basis.inputs.indexOf(k);
      const weight =
        at < 0 ? 0 : (weights[at + 1][parts.length > 1 ? 0 : r] * unit) / inputs[k].unit;
      return {
        response: name,
        input: inputName(inputs[k]),
        z: scores[k],
        kept: at >= 0,
        doubtful: at >= 0 && scores[k] < safeScore(inputs.length),
        weight,
      };
    });
  });
}

export function chancesOf(
  parts: readonly Learned[],
  { inputs, training: { responses } }: Prepared,
): Pick<FitReport, 'inclusion' | 'rivals'> {
  const names = inputs.map(inputName);
  const rivals = parts.flatMap((part, r) =>
    (part.rivals ?? []).slice(0, MOST_RIVALS).map(({ support, probability }) => ({
      response: responses[r].name,
      inputs: support.map((k) => names[k]),
      probability,
    })),
  );
  return {
    inclusion: parts.flatMap(({ inclusion }, r) =>
      inclusion!
        .map((probability, k) => ({ response: responses[r].name, input: names[k], probability }))
        .toSorted((a, b) => b.probability - a.probability),
    ),
    ...(rivals.length > 0 && { rivals }),
  };
}

export function relevanceOf({ inputs, parts }: Model): FitReport['relevance'] {
  const totals = inputs.map(() => 0);
  for (const { basis } of parts)
    for (const row of basis.gains ? [basis.gains] : basis.scales)
      row.forEach((entry, k) => (totals[basis.inputs[k]] += Math.abs(entry)));
  if (totals.every((total) => total === totals[0])) return undefined;
  return inputs
    .map((input, k) => ({ input: inputName(input), share: totals[k] / sum(totals) }))
    .toSorted((a, b) => b.share - a.share);
}
