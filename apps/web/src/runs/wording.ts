import type { Estimate } from '../api/types.js';
import { useLayout } from './layout.js';
import { effectText } from './reasons.js';

/** Effects by the names that they are read under. The intercept and mirrored effects are left out. */
export function useWording(): {
  nameOf(this: void, effect: string): string;
  effectsIn(this: void, estimates: readonly Estimate[]): Estimate[];
} {
  const factorNames = useLayout().factors.map(({ name }) => name);
  const hasFactors = factorNames.length > 0;
  const nameOf = (effect: string): string =>
    hasFactors ? effectText(effect, factorNames) : effect;
  return {
    nameOf,
    effectsIn: (estimates) =>
      estimates
        .filter(({ name, mirrorOf }) => !mirrorOf && !(hasFactors && name === 'intercept'))
        .map((effect) => ({ ...effect, name: nameOf(effect.name) })),
  };
}
