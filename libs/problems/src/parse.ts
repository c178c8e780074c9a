import type { z } from 'zod';
import { type Fault, InputError, MOST_FAULTS, type Path, quote, quoteAll } from './errors.js';

const TYPE_NAMES: Readonly<Record<string, string>> = {
  number: 'a finite number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  record: 'an object',
};

/** Checks input against a schema, and words each failure for the person who wrote the input. */
export function parse<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input, { error: wording });
  if (result.success) return result.data;
  throw new InputError(firstFaults(result.error));
}

export function faultsIn(schema: z.ZodType, input: unknown): Fault[] {
  const { error } = schema.safeParse(input, { error: wording });
  return error ? firstFaults(error) : [];
}

function firstFaults({ issues }: z.ZodError): Fault[] {
  return issues.slice(0, MOST_FAULTS).flatMap((issue) => faultsOf(issue, []));
}

function faultsOf(issue: z.core.$ZodIssue, parent: Path): Fault[] {
  const path = [...parent, ...(issue.path as Path)];
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => ({ path: [...path, key], message: issue.message }));
  }
  if (issue.code === 'invalid_union') {
    // Where the input has the type of one alternative, that alternative's complaint is the one to show.
    const fitting = issue.errors.find((issues) =>
      issues.every((inner) => inner.code !== 'invalid_type' || inner.path.length > 0),
    );
    if (fitting) return fitting.flatMap((inner) => faultsOf(inner, path));
  }
  return [{ path, message: issue.message }];
}

function wording(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return expected(TYPE_NAMES[issue.expected] ?? issue.expected, issue.input);
    case 'invalid_value':
      return expected(oneOf(issue.values), issue.input);
    case 'invalid_union': {
      const { discriminator, options, input, errors } = issue;
      if (discriminator && Array.isArray(options)) {
        return expected(oneOf(options), (input as Record<string, unknown>)[discriminator]);
      }
      const types = errors
        .flat()
        .flatMap((inner) => (inner.code === 'invalid_type' ? [TYPE_NAMES[inner.expected]] : []));
      return expected(types.join(', or '), input);
    }
    case 'unrecognized_keys': {
      const { shape } = issue.inst as z.ZodObject;
      return `is not a known field; the fields here are ${Object.keys(shape).join(', ')}`;
    }
    case 'too_small':
      return bound(issue.inclusive === false ? 'more than' : 'at least', issue.minimum, issue);
    case 'too_big':
      return bound(issue.inclusive === false ? 'less than' : 'at most', issue.maximum, issue);
    default:
      return undefined;
  }
}

function expected(what: string, input: unknown): string {
  return input === undefined
    ? `is missing; it must be ${what}`
    : `must be ${what}, not ${quote(input)}`;
}

function oneOf(values: readonly unknown[]): string {
  return values.length === 1 ? quote(values[0]) : `one of ${quoteAll(values)}`;
}

function bound(
  relation: string,
  limit: number | bigint,
  { origin, input }: { origin: string; input?: unknown },
): string {
  if (origin !== 'array' && origin !== 'string')
    return `must be ${relation} ${limit}, not ${quote(input)}`;
  const { length } = input as ArrayLike<unknown>;
  if (length === 0) return 'must not be empty';
  return `must have ${relation} ${limit} ${origin === 'array' ? 'items' : 'characters'}, not ${length}`;
}
