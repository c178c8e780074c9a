import type { z } from 'zod';
import { InputError, quote } from './errors.js';
import type { FactorDefinition } from './factors/definition.js';
import type { Level, Response } from './fields.js';
import type { EngineChange } from './models/engine-choice.js';
import type { Problem } from './problem.js';
import type { Routine } from './work.js';

/** The fields of a revision that do not simply replace the definition's own. */
export interface Edits extends EngineChange {
  readonly factors?: readonly FactorDefinition[];
  readonly responses?: readonly Response[];
  readonly classes?: readonly Level[];
}

/** All that the rest of Sonde knows of a kind of study. */
export interface Kind<Schema extends z.ZodType> {
  readonly schema: Schema;
  /** Throws an InputError if the definition cannot be met. */
  problemOf(definition: z.output<Schema>): Problem;
  /** The fields of a revision that apply. */
  readonly revisable: readonly string[];
  /** The fields of the definition that edits change. */
  edited?(definition: z.output<Schema>, edits: Edits): object;
  /** All that its work may ask a worker to run. */
  readonly routines?: Readonly<Record<string, Routine>>;
}

/** Each change replaces its namesake whole. */
export function withNamesakes<Item extends { name: string }>(
  field: string,
  items: readonly Item[],
  changes: readonly Item[] = [],
): Item[] {
  const stray = changes.findIndex((change) => !items.some(({ name }) => name === change.name));
  if (stray >= 0)
    throw InputError.at(
      [field, stray, 'name'],
      `${quote(changes[stray].name)} is not among the study's ${field}`,
    );
  return items.map((item) => changes.findLast(({ name }) => name === item.name) ?? item);
}
