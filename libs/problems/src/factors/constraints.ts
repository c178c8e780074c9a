// What may be suggested. Results are never held to these.

import { InputError, quote, readEach } from '../errors.js';
import type { Level, Settings } from '../fields.js';
import type { ConstraintDefinition } from './definition.js';
import type { Factor } from './factor.js';

/** As a fraction of the size of a sum's terms. */
const TOLERANCE = 1e-9;

export interface Equality {
  readonly weights: readonly (readonly [Factor, number])[];
  readonly total: number;
}

export interface Constraints {
  /** A sum may miss by `tolerance` times the size of its terms. */
  allows(settings: Settings, tolerance?: number): boolean;
  /** Few random settings meet an equality, so a search must solve for one of its factors. */
  readonly equalities: readonly Equality[];
}

function factorNamed(factors: readonly Factor[], field: string, name: string): Factor {
  const factor = factors.find((each) => each.name === name);
  if (!factor)
    throw InputError.at(
      [field, name],
      `is not a factor; the factors are ${factors.map((each) => quote(each.name)).join(', ')}`,
    );
  return factor;
}

/** Reads a factor's value, and places any fault under `field`. */
export function levelOf(
  factors: readonly Factor[],
  field: string,
  name: string,
  value: Level,
): Level {
  const factor = factorNamed(factors, field, name);
  try {
    return factor.read(value);
  } catch (error) {
    throw error instanceof InputError
      ? InputError.at([field, name], error.faults[0].message)
      : error;
  }
}

export function constraintsOf(
  factors: readonly Factor[],
  definitions: readonly ConstraintDefinition[],
): Constraints {
  const equalities: Equality[] = [];
  const tests = readEach(
    'constraints',
    definitions,
    ({ forbid, sum, min = -Infinity, max = Infinity, equals }) => {
      if (forbid) {
        const sets = Object.entries(forbid).map(
          ([name, levels]) =>
            [
              name,
              [levels].flat().map((level) => levelOf(factors, 'forbid', name, level)),
            ] as const,
        );
        return (settings: Settings) =>
          !sets.every(([name, levels]) => levels.includes(settings[name]));
      }
      const named = Array.isArray(sum)
        ? sum.map((name) => [name, 1] as const)
        : Object.entries(sum!);
      const weights = named.map(([name, weight]) => {
        const factor = factorNamed(factors, 'sum', name);
        if (factor.levels)
          throw InputError.at(['sum', name], 'is a category, so it cannot be summed');
        return [factor, weight] as const;
      });
      if (equals !== undefined)
        equalities.push({ weights: weights.filter(([, weight]) => weight !== 0), total: equals });
      return (settings: Settings, tolerance: number) => {
        let [total, size] = [0, 0];
        for (const [{ name }, weight] of weights) {
          total += weight * (settings[name] as number);
          size += Math.abs(weight * (settings[name] as number));
        }
        return (
          total >= (equals ?? min) - tolerance * size && total <= (equals ?? max) + tolerance * size
        );
      };
    },
  );
  return {
    allows: (settings, tolerance = TOLERANCE) => tests.every((test) => test(settings, tolerance)),
    equalities,
  };
}

/** `equality`, less the multiple of `other` that takes the pivot's factor out of it. */
export function eliminated(
  equality: Equality,
  other: Equality,
  [pivot, weight]: Equality['weights'][number],
): Equality {
  const own = equality.weights.find(([factor]) => factor === pivot);
  if (!own) return equality;
  const multiple = own[1] / weight;
  const weights = new Map(equality.weights);
  for (const [factor, share] of other.weights) {
    const left = (weights.get(factor) ?? 0) - multiple * share;
    if (Math.abs(left) > TOLERANCE * Math.abs(multiple * share)) weights.set(factor, left);
    else weights.delete(factor);
  }
  return { weights: [...weights], total: equality.total - multiple * other.total };
}

/** The settings with one factor moved so as to meet an equality, if it has a value that does. */
export function balanced(
  settings: Settings,
  { weights, total }: Equality,
  [factor, weight]: Equality['weights'][number],
): Settings | undefined {
  const others = weights.reduce(
    (sum, [other, share]) =>
      other === factor ? sum : sum + share * (settings[other.name] as number),
    0,
  );
  const value = factor.valueNear!((total - others) / weight);
  return value === undefined ? undefined : { ...settings, [factor.name]: value };
}
