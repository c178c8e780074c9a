// Why a run was chosen, in plain words.

import type { Trial } from '#client';
import type { Progress, ResponseDefinition } from '../api/types.js';
import { exact } from '../text/numbers.js';
import { listed } from '../text/words.js';
import { partFor, typicalOf } from './layout.js';

/** `ligand=XPhos × temperature²` reads as `ligand XPhos × temperature (curve)`. */
export function effectText(name: string, factorNames: readonly string[]): string {
  return name
    .split(' × ')
    .map((part) => {
      if (factorNames.includes(part)) return part;
      const category = factorNames.find((factor) => part.startsWith(`${factor}=`));
      if (category !== undefined) return `${category} ${part.slice(category.length + 1)}`;
      return part.replace(/²$/, ' (curve)').replace(/³$/, ' (S-curve)');
    })
    .join(' × ');
}

export interface Setting {
  readonly goal: string;
  readonly responses: readonly ResponseDefinition[];
  readonly factorNames: readonly string[];
  readonly progress?: Progress;
}

export function reasonFor(trial: Trial, setting: Setting): string {
  if (trial.control) return 'A control, which is part of every batch.';
  const lessons = [
    ...new Set(trial.teaches?.map(({ effect }) => effectText(effect, setting.factorNames))),
  ].slice(0, 2);
  return [purposeOf(trial, setting), lessons.length > 0 && `Tells most about ${listed(lessons)}.`]
    .filter(Boolean)
    .join(' ');
}

function purposeOf({ prediction }: Trial, { goal, responses, progress }: Setting): string {
  if (!prediction) return 'Spreads the first runs over what is possible.';
  if (goal !== 'optimize') return 'Fills one of the largest gaps in what is known.';
  const [response] = responses;
  const { direction, target, type } = response;
  const best = progress?.responses[0].records.at(-1)?.value;
  if (responses.length > 1) return 'Has a good chance of a better trade-off.';
  if (best === undefined || target !== undefined || type === 'binary')
    return 'Has a good chance of improving on the results so far.';
  const forecast = partFor(prediction, response)!;
  const beats = (value: number): boolean => (direction === 'min' ? value < best : value > best);
  if (beats(typicalOf(forecast, response)))
    return `Expected to beat the best so far, ${exact(best)}.`;
  return forecast.interval.some(beats)
    ? `Could beat the best so far, ${exact(best)}.`
    : 'A long shot, and one of the best that are left.';
}
