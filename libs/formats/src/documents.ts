import { InputError } from '#problems';
import { parse } from 'yaml';
import { FormatError } from './errors.js';

/** The YAML parser takes about a second for each megabyte. */
const LARGEST_YAML = 2 * 2 ** 20;
const DEEPEST = 32;

/** Refuses a document that is nested beyond all use, or that holds itself, as YAML can. */
export function checkNesting<Value>(value: Value, depth: number = 0): Value {
  if (typeof value !== 'object' || value === null) return value;
  if (depth === DEEPEST)
    throw InputError.at([], `lists and objects may be nested at most ${DEEPEST} deep`);
  for (const inner of Array.isArray(value) ? value : Object.values(value))
    if (typeof inner === 'object') checkNesting(inner, depth + 1);
  return value;
}

/** Marks of text that was copied from a page, which a parser's own message does not name. */
const PASTED = [
  [/^\s*```/, 'a Markdown fence; remove it'],
  [/(^|[:,-])[ \t]*[\u00a0\u202f]/, 'a no-break space; type a plain one'],
] as const;

function pastingHint(text: string): string {
  for (const [mark, advice] of PASTED) {
    const at = text.split(/\r\n?|\n/).findIndex((line) => mark.test(line));
    if (at >= 0) return ` Line ${at + 1} has ${advice}.`;
  }
  return '';
}

export function parseJson(text: string): unknown {
  return checkNesting(jsonIn(text));
}

export function parseYaml(text: string): unknown {
  return checkNesting(yamlIn(text));
}

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const hint = /[:,[]\s*-?(NaN|Infinity)\b/.test(text)
      ? ' JSON has no NaN or Infinity: leave out a result that is missing.'
      : pastingHint(text);
    throw new FormatError(`it is not valid JSON: ${(error as Error).message}.${hint}`);
  }
}

function yamlIn(text: string): unknown {
  if (text.length > LARGEST_YAML)
    throw new FormatError('YAML is limited to 2 MB; write it as JSON');
  try {
    return parse(text, { merge: true, logLevel: 'error' });
  } catch (error) {
    const [cause] = (error as Error).message.split('\n');
    const hint = pastingHint(text);
    throw new FormatError(`it is not valid YAML: ${cause.replace(/:$/, '')}${hint && `.${hint}`}`);
  }
}

/** JSON or YAML, by the file's name. Without a telling name, what is not JSON is taken for YAML. */
export function parseDocument(text: string, fileName: string): unknown {
  if (text.trim() === '') throw new FormatError('it is empty');
  if (/\.ya?ml$/i.test(fileName)) return parseYaml(text);
  try {
    return parseJson(text);
  } catch (error) {
    if (error instanceof InputError || /\.json$/i.test(fileName)) throw error;
    return parseYaml(text);
  }
}
