import { quote } from '#problems';

/** `what` says what the number stands for, as in "a trial". */
export function numberIn(text: string, what: string): number {
  if (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text.trim())) return Number(text);
  throw new Error(`${what} must be a number, not ${quote(text)}.`);
}
