// A result is what a run gave: a reading of each response that was measured, and the run's blocks. A study
// with one response stores its reading bare; one with several stores each part by the response's name.

import { InputError, quote, quoteAll } from './errors.js';
import {
  type Censoring,
  type Response,
  type Result,
  type ResultInput,
  SMALLEST,
} from './fields.js';

export interface Reading {
  /** Text is a pool's class. */
  readonly value: number | boolean | string;
  readonly sd?: number;
  readonly censored?: Censoring;
}

const PARTS = ['value', 'sd', 'censored'] as const;

/** One response's part of a stored result. Undefined if it was not measured. */
export function readingOf(result: Result, name: string): Reading | undefined {
  function partOf(given: unknown): unknown {
    if (typeof given !== 'object') return given;
    return Object.hasOwn(given!, name) ? (given as Record<string, unknown>)[name] : undefined;
  }
  const value = partOf(result.value);
  if (value === undefined) return undefined;
  return { value, sd: partOf(result.sd), censored: partOf(result.censored) } as Reading;
}

/** Whether any two of them have different values. */
export function anyDiffer(readings: readonly Reading[]): boolean {
  return readings.some(({ value }) => value !== readings[0].value);
}

/**
 * The canonical form of a user's result. Over a `base`, it replaces only the parts that it gives, a new
 * value is exact unless it is censored anew, and a null value removes a reading. Throws an InputError.
 */
export function readResult(
  responses: readonly Response[],
  blockNames: readonly string[],
  input: Partial<ResultInput>,
  base?: Result,
): Result {
  const [values, sds, limits] = PARTS.map((part) => byName(responses, part, input[part]));
  const readings = responses.flatMap((response) => {
    const { name } = response;
    const before = base && readingOf(base, name);
    const reading = {
      value: values.has(name) ? values.get(name) : before?.value,
      sd: sds.get(name) ?? before?.sd,
      censored: limits.get(name) ?? (values.has(name) ? undefined : before?.censored),
    };
    const bare = typeof input.value !== 'object' && responses.length === 1;
    const refuse = (part: string, message: string): InputError =>
      InputError.at(bare ? [part] : [part, name], message);
    if (reading.value !== undefined && reading.value !== null)
      return [[name, checked(response, reading as Reading, refuse)] as const];
    if (sds.has(name) || limits.has(name))
      throw refuse(sds.has(name) ? 'sd' : 'censored', 'is given, but the response has no value');
    return [];
  });
  if (readings.length === 0) {
    throw responses.length === 1
      ? InputError.at(['value', responses[0].name], 'is missing')
      : InputError.at(
          ['value'],
          'holds no result; for a run that gave none, mark its trial failed',
        );
  }

  const parts = PARTS.flatMap((part) => {
    const given = readings.flatMap(([name, reading]) =>
      reading[part] === undefined ? [] : [[name, reading[part]] as const],
    );
    if (given.length === 0) return [];
    return [[part, responses.length === 1 ? given[0][1] : Object.fromEntries(given)] as const];
  });
  const blocks = readBlocks(blockNames, { ...base?.blocks, ...input.blocks });
  return { ...Object.fromEntries(parts), ...(blocks && { blocks }) } as Result;
}

function byName(
  responses: readonly Response[],
  part: string,
  given: unknown,
): Map<string, unknown> {
  const names = responses.map(({ name }) => name);
  if (given === undefined) return new Map();
  if (typeof given !== 'object') {
    if (names.length === 1) return new Map([[names[0], given]]);
    throw InputError.at([part], `must be an object by response name: ${quoteAll(names)}`);
  }
  const stray = Object.keys(given!).find((key) => !names.includes(key));
  if (stray === undefined) return new Map(Object.entries(given!));
  throw InputError.at(
    [part, stray],
    `is not a response; the ${names.length === 1 ? 'response is' : 'responses are'} ${quoteAll(names)}`,
  );
}

function checked(
  { type, scale }: Response,
  reading: Reading,
  refuse: (part: string, message: string) => InputError,
): Reading {
  const { value, sd, censored } = reading;
  if (type === 'binary') {
    if (sd !== undefined || censored)
      throw refuse(censored ? 'censored' : 'sd', 'does not apply to a yes/no response');
    if (typeof value === 'boolean' || value === 0 || value === 1) return { value: Boolean(value) };
    throw refuse('value', `must be true or false, not ${quote(value)}`);
  }
  if (typeof value !== 'number') throw refuse('value', `must be one number, not ${quote(value)}`);
  if (scale === 'log' && value < SMALLEST) {
    throw refuse(
      'value',
      `must be positive on a log scale, not ${value}; if nothing was detected, give the detection limit, censored below`,
    );
  }
  return reading;
}

function readBlocks(
  names: readonly string[],
  given: NonNullable<ResultInput['blocks']>,
): Result['blocks'] {
  const stray = Object.keys(given).find((key) => !names.includes(key));
  if (stray !== undefined) {
    throw InputError.at(
      ['blocks', stray],
      `is not a block; ${names.length > 0 ? `the blocks are ${quoteAll(names)}` : 'this study has none'}`,
    );
  }
  const labels = names.flatMap((name) =>
    Object.hasOwn(given, name) ? [[name, String(given[name])] as const] : [],
  );
  return labels.length > 0 ? Object.fromEntries(labels) : undefined;
}

/** For the kinds whose results are values alone. */
export function refuseQualifiers(kind: string, input: Partial<ResultInput>): void {
  const stray = (['sd', 'censored', 'blocks'] as const).find((part) => input[part] !== undefined);
  if (stray) throw InputError.at([stray], `applies to a factors study, not to a ${kind} one`);
}
