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

/** Of a candidate's columns, as many as fit a screen. */
export const MOST_COLUMNS_SHOWN = 12;

/** Aligned columns. A column of numbers is set to the right. */
export function columns(
  header: readonly string[],
  rows: readonly (readonly (string | number | boolean)[])[],
): string[] {
  const cells = [header, ...rows].map((row) => row.map(String));
  const widths = header.map((_, j) =>
    cells.reduce((widest, row) => Math.max(widest, row[j].length), 0),
  );
  const numeric = header.map((_, j) =>
    cells.slice(1).every((row) => /^[<>]?[-+]?\d[\d.e+±% -]*$|^$/.test(row[j])),
  );
  return cells.map((row) =>
    row
      .slice(0, header.length)
      .map((cell, j) => (numeric[j] ? cell.padStart(widths[j]) : cell.padEnd(widths[j])))
      .join('  ')
      .trimEnd(),
  );
}

/** A number with the digits that matter beside an uncertainty of this size. */
export function rounded(value: number, uncertainty: number): string {
  const decimals = 1 - Math.floor(Math.log10(uncertainty));
  if (!(decimals <= 8 && Math.abs(value) < 1e9)) return value.toExponential(3);
  return value.toFixed(Math.max(decimals, 0));
}

export function intervalText(interval: readonly number[] | undefined): string {
  return interval?.map((end) => rounded(end, interval[1] - interval[0])).join(' to ') ?? '';
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
