// Why a run was chosen, in plain words.

import type { Trial } from '#client';
import type { Progress, ResponseDefinition } from '../api/types.js';
import { significant } from '../text/numbers.js';
import { listed, withUnit } from '../text/words.js';
import { partFor, typicalOf } from './forecasts.js';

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
  if (!prediction) return 'One of the most telling runs.';
  if (goal !== 'optimize') return 'Fills one of the largest gaps in what is known.';
  const [response] = responses;
  const { direction, target, type } = response;
  const best = progress?.responses[0].records.at(-1)?.value;
  if (responses.length > 1) return 'Among the likeliest to give a better trade-off.';
  if (best === undefined || target !== undefined || type === 'binary')
    return 'Among the likeliest to improve on the results so far.';
  const forecast = partFor(prediction, response)!;
  const bestText = withUnit(significant(best, 4), response.unit);
  const beats = (value: number): boolean => (direction === 'min' ? value < best : value > best);
  if (beats(typicalOf(forecast, response))) return `Likely to beat the best so far, ${bestText}.`;
  return forecast.interval.some(beats)
    ? `Could beat the best so far, ${bestText}.`
    : 'A long shot, which explores what is little known.';
}
