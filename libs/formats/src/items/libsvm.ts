// LIBSVM text (Chang and Lin, ACM Trans. Intell. Syst. Technol. 2:27, 2011): on each line a label, and index:value pairs.

import { fields, pool, quote } from '#problems';
import { FormatError } from '../errors.js';
import type { FileItems } from './options.js';

const [SPACE, COLON, ZERO] = [32, 58, 48];

export function isLibsvm(start: string): boolean {
  return start
    .split('\n', 50)
    .some((line) =>
      /^\s*([^\s,;:#]+\s+)?(qid:\d+\s+)?\d+:[-+.\de]+(\s+\d+:\S+)*\s*(#.*)?$/i.test(line),
    );
}

/** Indices count from 1, unless one is 0 or `zeroBased` says so. A comment after an item is its note. */
export function readLibsvm(text: string, zeroBased: boolean | undefined): FileItems {
  const builder = new pool.RowBuilder();
  const labels: (string | undefined)[] = [];
  const lines: number[] = [];
  const notes: string[] = [];
  let least = Infinity;

  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf('\n', start);
    const whole = text.slice(start, found < 0 ? text.length : found);
    start += whole.length + 1;
    const hash = whole.indexOf('#');
    const line = (hash < 0 ? whole : whole.slice(0, hash)).trim();
    if (line === '') continue;
    const refuse = (reason: string): FormatError => new FormatError(`line ${number}: ${reason}`);
    let label: string | undefined;
    for (let at = 0, last = -1; at < line.length;) {
      const first = at;
      let index = 0;
      for (let digit; (digit = line.charCodeAt(at) - ZERO) >= 0 && digit <= 9; at++)
        index = 10 * index + digit;
      const colon = at > first && line.charCodeAt(at) === COLON ? at : -1;
      while (line.charCodeAt(at) > SPACE) at++;
      if (colon >= 0) {
        const digit = at === colon + 2 ? line.charCodeAt(colon + 1) - ZERO : -1;
        const value =
          digit >= 0 && digit <= 9
            ? digit
            : at > colon + 1
              ? Number(line.slice(colon + 1, at))
              : NaN;
        if (!(Math.abs(value) <= fields.LARGEST))
          throw refuse(`the value in ${quote(line.slice(first, at))} is not a finite number`);
        if (index <= last) throw refuse(`index ${index} follows ${last}, but indices must ascend`);
        if (index >= pool.MOST_FEATURES)
          throw refuse(
            `index ${index} is too large; a pool has fewer than ${pool.MOST_FEATURES} features`,
          );
        builder.add((last = index), value);
        least = Math.min(least, index);
      } else if (first === 0 && !line.slice(0, at).includes(':')) label = line.slice(0, at);
      else if (!line.startsWith('qid:', first))
        throw refuse(`${quote(line.slice(first, at))} is not of the form index:value`);
      while (line.charCodeAt(at) <= SPACE) at++;
    }
    builder.endRow();
    if (hash >= 0)
      notes[labels.length] = whole
        .slice(hash + 1)
        .trim()
        .slice(0, pool.LONGEST_NOTE);
    labels.push(label === '?' ? undefined : label);
    lines.push(number);
    if (labels.length > pool.MOST_ITEMS || builder.valueCount > pool.MOST_VALUES)
      throw refuse(`a pool takes at most ${pool.MOST_ITEMS} items, and ${pool.MOST_VALUES} values`);
  }

  if (least === 0 && zeroBased === false)
    throw new FormatError("it has the index 0, but the pool's features were counted from 1");
  const rows = builder.built();
  const shift = zeroBased || least === 0 ? 0 : 1;
  for (let k = 0; k < rows.columnIndices.length; k++) rows.columnIndices[k] -= shift;
  return {
    rows: { ...rows, columns: Math.max(rows.columns - shift, 0) },
    sparse: true,
    zeroBased: shift === 0,
    ...(notes.length > 0 && { notes: labels.map((_, i) => notes[i] ?? '') }),
    labels,
    placeOf: (item) => `line ${lines[item]}`,
  };
}
