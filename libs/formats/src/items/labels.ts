// From labels as they are written to a response, and to its values.

import { type Level, pool, quote, quoteAll } from '#problems';
import { FormatError } from '../errors.js';
import { classIn, yesOrNo } from '../sheets/readings.js';
import { looseForm } from '../tables/table.js';
import type { FileItems, PoolOptions } from './options.js';

/** Whole numbers are taken for classes if they are this few, and each has this many items on average. */
const [MOST_NUMBERED_CLASSES, ITEMS_FOR_A_CLASS] = [10, 3];

type Response = pool.PoolDefinition['responses'][number];

const plain = (text: string): Level =>
  text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
const signIn = (label: Level): boolean | undefined =>
  label === -1 || label === '-' ? false : label === '+' || yesOrNo(String(label));

export function inferResponse(
  name: string,
  { labels }: FileItems,
  { type, classes: listed }: PoolOptions,
  notices: string[],
): Response {
  if (listed !== undefined)
    return {
      name,
      type: type ?? 'categorical',
      classes: listed.split(',').map((each) => plain(each.trim())),
    };
  if (type === 'continuous') return { name, type };
  const written = labels.filter((label) => label !== undefined);
  const spellings = [...new Set(written)].toReversed().map(plain);
  const distinct = [
    ...new Map(spellings.map((label) => [looseForm(String(label)), label])).values(),
  ];
  const isYesOrNo =
    distinct.length <= 2 &&
    distinct.every((label) => signIn(label) !== undefined) &&
    new Set(distinct.map(signIn)).size === distinct.length;
  if (type === 'binary' && isYesOrNo) return { name, type };
  if (distinct.length === 0)
    throw new FormatError(
      `it has no labels in ${quote(name)}, so say what they will be: give --type or --classes`,
    );
  if (isYesOrNo && type === undefined) {
    if (distinct.length === 1)
      notices.push(
        `Took ${quote(name)} for yes or no, though its only label is ${quote(distinct[0])}. If not, give --type.`,
      );
    return { name, type: 'binary' };
  }

  const numbers = distinct.filter(
    (label) => typeof label === 'number' || /^[<>≤≥]=? ?[\d.]/.test(String(label)),
  );
  if (2 * numbers.length > distinct.length && type === undefined) {
    const areFew =
      numbers.every(Number.isInteger) &&
      distinct.length <= Math.min(MOST_NUMBERED_CLASSES, written.length / ITEMS_FOR_A_CLASS);
    if (!areFew || distinct.length === 1) return { name, type: 'continuous' };
    notices.push(
      `Took the ${distinct.length} values of ${quote(name)} for classes. If they are amounts, give --type continuous.`,
    );
  }
  if (distinct.length === 1)
    throw new FormatError(
      `its only label is ${quote(distinct[0])}; list all the classes with --classes`,
    );
  if (distinct.length > pool.MOST_CLASSES)
    throw new FormatError(
      `${quote(name)} has ${distinct.length} classes, and the most is ${pool.MOST_CLASSES}`,
    );
  if (numbers.length === 0) notices.push(`Found the classes ${quoteAll(distinct)}.`);
  return {
    name,
    type: type ?? 'categorical',
    classes: distinct.toSorted((a, b) =>
      String(a).localeCompare(String(b), 'en', { numeric: true }),
    ),
  };
}

/** `place` says where the text stands. */
export function labelIn(text: string, { type, classes }: Response, place?: string): Level {
  const label = plain(text);
  const value = classes
    ? classIn(classes, text)
    : type === 'binary'
      ? signIn(label)
      : typeof label === 'number'
        ? label
        : undefined;
  if (value !== undefined) return value;
  const fault = classes
    ? `none of the classes ${quoteAll(classes)}`
    : type === 'binary'
      ? 'neither yes nor no'
      : 'not a number';
  throw new FormatError(`${place ? `${place}: ` : ''}the label ${quote(text)} is ${fault}`);
}

export function labelValues(
  { labels, placeOf }: FileItems,
  response: Response,
): (Level | undefined)[] {
  const values = new Map<string, Level>();
  return labels.map((text, item) => {
    if (text !== undefined && !values.has(text))
      values.set(text, labelIn(text, response, placeOf(item)));
    return values.get(text!);
  });
}
