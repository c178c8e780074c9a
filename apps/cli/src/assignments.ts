import {
  type Definition,
  type FactorDefinition,
  type Level,
  quote,
  quoteAll,
  type Settings,
} from '#problems';
import { numberIn } from './numbers.js';

/** Splits `FACTOR=TEXT`. Either side may itself hold an equals sign, as a SMILES string does. */
export function readAssignment(
  definition: Definition,
  assignment: string,
): [FactorDefinition, string] {
  const factors = 'factors' in definition ? definition.factors : [];
  const factor = factors
    .toSorted((a, b) => b.name.length - a.name.length)
    .find(({ name }) => assignment.startsWith(`${name}=`));
  if (factor) return [factor, assignment.slice(factor.name.length + 1)];
  throw new Error(
    `${quote(assignment)} must be FACTOR=VALUE; the factors are ${quoteAll(factors.map(({ name }) => name))}.`,
  );
}

export function levelIn({ name, levels = [] }: FactorDefinition, text: string): Level {
  return levels.every((level) => typeof level === 'number')
    ? numberIn(text, `a value of ${name}`)
    : text;
}

export function settingsIn(definition: Definition, assignments: readonly string[]): Settings {
  const read = assignments.map((assignment) => readAssignment(definition, assignment));
  return Object.fromEntries(read.map(([factor, text]) => [factor.name, levelIn(factor, text)]));
}
