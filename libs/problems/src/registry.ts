import { z } from 'zod';
import { InputError, quoteAll } from './errors.js';
import { factors } from './factors/kind.js';
import type { Edits, Kind } from './kind.js';
import { kspace } from './kspace/kind.js';
import { linear } from './linear/kind.js';
import { network } from './network/kind.js';
import { pool } from './pool/kind.js';
import type { Problem } from './problem.js';
import type { Routine } from './work.js';

const kinds = { factors, linear, pool, network, kspace };

type KindSchema = (typeof kinds)[keyof typeof kinds]['schema'];

export const definitionSchema = z
  .discriminatedUnion(
    'kind',
    Object.values(kinds).map(({ schema }) => schema) as [KindSchema, ...KindSchema[]],
  )
  .meta({ id: 'Definition' });

/** As the user writes it. */
export type DefinitionInput = z.input<typeof definitionSchema>;
/** With its defaults filled in. */
export type Definition = z.output<typeof definitionSchema>;

// TypeScript cannot see that a definition's kind ties it to that kind's own functions.
const kindOf = ({ kind }: Definition): Kind<z.ZodType<Definition>> => kinds[kind];

export const kindRoutines: Readonly<Record<string, Routine>> = Object.fromEntries(
  Object.values(kinds).flatMap(({ routines = {} }) => Object.entries(routines)),
);

/** The definition after a revision, yet to be checked. */
export function revisedInput(before: Definition, revision: Edits): object {
  const kind = kindOf(before);
  const given: Edits = Object.fromEntries(
    Object.entries(revision).filter(([, value]) => value !== undefined),
  );
  const fixed = Object.keys(given).find((field) => !kind.revisable.includes(field));
  if (fixed)
    throw InputError.at(
      [fixed],
      `cannot be changed in a ${before.kind} study${kind.revisable.length > 0 ? `, but ${quoteAll(kind.revisable)} can` : ''}`,
    );
  const { classes: _classes, engine: _engine, options: _options, ...replaced } = given;
  return { ...before, ...replaced, ...kind.edited?.(before, given) };
}

const problems = new WeakMap<Definition, Problem>();

/** Throws an InputError if the definition cannot be met. A definition is never changed, so its problem is kept. */
export function problemOf(definition: Definition): Problem {
  if (!problems.has(definition)) problems.set(definition, kindOf(definition).problemOf(definition));
  return problems.get(definition)!;
}
