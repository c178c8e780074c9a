import { assignmentTo } from '#formats';
import {
  type Definition,
  type FactorDefinition,
  type Level,
  quote,
  quoteAll,
  type Settings,
} from '#problems';
import { numberIn } from './numbers.js';

/** Splits `FACTOR=TEXT`. */
export function readAssignment(
  definition: Definition,
  assignment: string,
): [FactorDefinition, string] {
  const factors = definition.kind === 'factors' ? definition.factors : [];
  const found = assignmentTo(factors, assignment);
  if (found) return found;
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
