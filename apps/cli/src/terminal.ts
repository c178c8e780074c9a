import type { OutputOptions } from './options.js';

/** Users' text stays text: a control character could otherwise drive the terminal. */
export function printable(text: string): string {
  return text.replaceAll(/\p{Cc}/gu, ' ');
}

/** The result on stdout: as JSON, or as lines for a person. */
export function print({ json }: OutputOptions, result: unknown, lines: () => string[]): void {
  console.log(json ? JSON.stringify(result, null, 2) : lines().map(printable).join('\n'));
}

/** Remarks go to stderr, so that stdout holds the result alone. */
export function notify(notices: readonly string[]): void {
  for (const notice of notices) console.error(`note: ${printable(notice)}`);
}

export type Cell = string | number | boolean;

const GAP = '  ';
const NUMERIC = /^[<>×]?[-+]?\d([\d.e+±%()× -]|to)*$|^$/;

/**
 * Aligned columns. A column of numbers is set to the right. Those that do not fit the terminal continue
 * below, beside the first column again.
 */
export function columns(header: readonly string[], rows: readonly (readonly Cell[])[]): string[] {
  const padded = header.map((heading, j) => {
    const cells = rows.map((row) => String(row[j]));
    const width = cells.reduce((widest, { length }) => Math.max(widest, length), heading.length);
    const isNumeric = cells.every((cell) => NUMERIC.test(cell));
    return [heading, ...cells].map((cell) =>
      isNumeric ? cell.padStart(width) : cell.padEnd(width),
    );
  });
  const [first, second = [], ...others] = padded.filter((cells) =>
    cells.some((cell) => cell.trim() !== ''),
  );
  const panels = [[first, second]];
  for (const column of others) {
    const panel = panels.at(-1)!;
    if (lineOf([...panel, column], 0).length <= terminalWidth()) panel.push(column);
    else panels.push([first, column]);
  }
  return paragraphs(panels.map((panel) => first.map((_, i) => lineOf(panel, i).trimEnd())));
}

const lineOf = (panel: readonly (readonly string[])[], row: number): string =>
  panel.map((column) => column[row]).join(GAP);

/** A pipe has no width, so that each row stays one line for grep. */
function terminalWidth(): number {
  return Number(process.env.COLUMNS) || process.stdout.columns || Infinity;
}

/** Groups of lines, with an empty line between those that have any. */
export function paragraphs(groups: readonly (readonly string[])[]): string[] {
  return groups
    .filter(({ length }) => length > 0)
    .flatMap((lines, i) => (i === 0 ? lines : ['', ...lines]));
}

/** A number with the digits that matter beside an uncertainty of this size. */
export function rounded(value: number, uncertainty: number): string {
  const decimals = 1 - Math.floor(Math.log10(uncertainty));
  if (!(decimals <= 8 && Math.abs(value) < 1e9)) return value.toExponential(3);
  return value.toFixed(Math.max(decimals, 0)).replace(/^-(?=[0.]+$)/, '');
}

export function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
