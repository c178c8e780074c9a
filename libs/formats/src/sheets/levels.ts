// The levels or the range of a factor, from its cells.

import { type FactorDefinition, quote, quoteAll } from '#problems';
import { isMissing, isNumeric } from '../tables/numbers.js';
import { looseForm } from '../tables/table.js';

/** A numeric column with more distinct values than this is a range. */
export const MOST_NUMERIC_LEVELS = 12;
/** The level of a category's empty cells, as in a control well that lacks a reagent. */
export const NONE = 'none';
/** In a chemical formula or a genotype, case carries meaning: CO and Co, C1CCCCC1 and c1ccccc1. */
const CASE_MATTERS = /^(.{1,2}|[bcfhilnoprs\d()[\]=#@+./\\-]+|((\p{L})\3)+)$/iu;

/** Numbers with a slip, a gap or an accountant's `(20)` among them are still numbers: the odd one is then reported at its cell. */
export function holdsNumbers(all: readonly string[]): boolean {
  const cells = all.filter((cell) => cell !== '');
  const words = cells.filter((cell) => !isNumeric(cell));
  const isGap = (cell: string): boolean =>
    isMissing(cell) || /^(nan|-?inf(inity)?|#.*[!?]|\([\d.,]+\)|[\d.,]+-)$/i.test(cell);
  const slips = words.filter((cell) => !isGap(cell));
  return (
    words.length < cells.length &&
    (slips.length === 0 ||
      (words.length <= cells.length / 5 && new Set(slips).size === slips.length))
  );
}

export function quantityOf(
  numbers: readonly number[],
): Pick<FactorDefinition, 'levels' | 'range' | 'step'> {
  const values = [...new Set(numbers)].toSorted((a, b) => a - b);
  if (values.length <= MOST_NUMERIC_LEVELS) return { levels: values };
  const range = [values[0], values.at(-1)!];
  return {
    range,
    ...(values.every(Number.isInteger) && range[1] - range[0] <= 1e9 && { step: 1 }),
  };
}

/** Spellings that differ only in case or spacing are one level, and share this key. */
export function spellingKey(cell: string): string {
  return CASE_MATTERS.test(cell) ? `=${cell}` : `~${looseForm(cell)}`;
}

/** Gives the commonest spelling of each cell's level. */
export function usualSpellings(
  name: string,
  cells: readonly string[],
  notices: string[],
): Map<string, string> {
  const groups = new Map<string, Map<string, number>>();
  for (const cell of cells) {
    const key = spellingKey(cell);
    const spellings = groups.get(key) ?? new Map<string, number>();
    groups.set(key, spellings.set(cell, (spellings.get(cell) ?? 0) + 1));
  }
  return new Map(
    [...groups.values()].flatMap((spellings) => {
      const [usual, ...others] = [...spellings]
        .toSorted((a, b) => b[1] - a[1])
        .map(([spelling]) => spelling);
      if (others.length > 0)
        notices.push(`In column ${quote(name)}, read ${quoteAll(others)} as ${quote(usual)}.`);
      return [usual, ...others].map((spelling) => [spelling, usual] as const);
    }),
  );
}

/** Levels that differ only in punctuation may be a slip, or two substances, so they are kept apart. */
export function lookAlikeNotices(name: string, levels: readonly string[]): string[] {
  const groups = new Map<string, string[]>();
  for (const level of levels) {
    const bare = level
      .replace(/[.,;:*?!]+$/, '')
      .replaceAll(/(?<=\p{L})[\s_-]+(?=[\p{L}\d])/gu, '');
    const loose = spellingKey(bare);
    groups.set(loose, [...(groups.get(loose) ?? []), level]);
  }
  return [...groups.values()]
    .filter(({ length }) => length > 1)
    .map(
      (alike) =>
        `In column ${quote(name)}, ${quoteAll(alike)} are different levels. If they are one, spell them alike.`,
    );
}
