import Papa from 'papaparse';
import { FormatError } from '../errors.js';
import { decodeText } from '../text.js';
import { HEADER_DEPTH, headerOf, tableOf } from './grid.js';
import type { Landmarks } from './header.js';
import type { Table } from './table.js';

const SEPARATORS = ['\t', ';', ',', '|'];

/** Reads delimited text. A landmark shows both the header and the separator. */
export function readCsv(bytes: Uint8Array, landmarks: Landmarks, encoding?: string): Table {
  const { text, notices } = decodeText(bytes, encoding);
  if (/^\s*(\{\s*"|\[\s*[[{])/.test(text)) {
    throw new FormatError(
      'it is JSON, not a table; save it as CSV, with a row for each run and a column for each factor and response',
    );
  }
  const delimiter = separatorOf(text, landmarks);
  const { data, errors } = Papa.parse<string[]>(withoutSpaceBeforeQuotes(text, delimiter), {
    delimiter,
    newline: '\n',
  });
  const [broken] = errors;
  if (broken)
    throw new FormatError(`row ${(broken.row ?? 0) + 1} has a quote that is not closed properly`);
  return tableOf(data, landmarks, notices);
}

/** The separator that gives the widest header with a landmark; failing any, the widest row. */
function separatorOf(text: string, landmarks: Landmarks): string {
  const widths = SEPARATORS.map((delimiter) => {
    const top = withoutSpaceBeforeQuotes(text.slice(0, 2 ** 20), delimiter);
    const { data } = Papa.parse<string[]>(top, { delimiter, newline: '\n', preview: HEADER_DEPTH });
    return (
      headerOf(data, landmarks)?.header.length ??
      1 - 1 / Math.max(1, ...data.map((cells) => cells.length))
    );
  });
  return SEPARATORS[widths.indexOf(Math.max(...widths))];
}

/** People type `a, "b, c"`, in which a strict parser sees no quoted cell. */
function withoutSpaceBeforeQuotes(text: string, delimiter: string): string {
  const quotedCell = new RegExp(
    `(^|[${delimiter}]) *("[^"]*(?:""[^"]*)*")(?= *(?:[${delimiter}]|$))`,
    'gm',
  );
  return text.replaceAll(quotedCell, '$1$2');
}

/** Text that a spreadsheet would run as a formula gets an apostrophe, which reading removes. */
export function writeCsv(
  rows: readonly (readonly (string | number | boolean)[])[],
  fileName: string,
): string {
  const delimiter = /\.tsv$/i.test(fileName) ? '\t' : ',';
  const text = `${Papa.unparse(rows as unknown[][], { delimiter, newline: '\n', escapeFormulae: /^\s*'*[-=+@]/ })}\n`;
  // Without a byte-order mark, Excel reads other letters in the local code page.
  return /[^\p{ASCII}]/u.test(text) ? `\uFEFF${text}` : text;
}
