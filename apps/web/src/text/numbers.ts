// Numbers as people read and type them.

const withMinus = (text: string): string => text.replaceAll('-', '−');

/** To some significant digits, but never with whole digits rounded away. */
export function significant(value: number, digits: number = 3): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e9))
    return withMinus(Number(value.toPrecision(digits)).toExponential().replace('+', ''));
  const shown = size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
  return withMinus(
    size >= 1e4
      ? shown.toLocaleString('en', { maximumFractionDigits: 9 }).replaceAll(',', '\u202F')
      : String(shown),
  );
}

/** A value that the user gave, without the dust of binary arithmetic. */
export function exact(value: number): string {
  return significant(value, 10);
}

/** With the digits that matter beside an interval of this width. */
export function rounded(value: number, width: number): string {
  const decimals = 1 - Math.floor(Math.log10(width));
  if (!(decimals <= 6 && Math.abs(value) < 1e4)) {
    const digits = Math.floor(Math.log10(Math.abs(value))) + 1 + decimals;
    const kept = Number.isFinite(digits) ? Math.min(Math.max(digits, 1), 12) : 3;
    return significant(Number(value.toPrecision(kept)), kept);
  }
  return withMinus(value.toFixed(Math.max(decimals, 0)).replace(/^-(?=[0.]+$)/, ''));
}

export function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

export function counted(count: number, noun: string): string {
  return `${significant(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Whether it holds a number such as `1,234`, whose comma could mark decimals or thousands. */
export function hasDoubtfulComma(text: string): boolean {
  return /(?<![\d.,])[1-9]\d{0,2},\d{3}(?![\d.,])/.test(text.normalize('NFKC'));
}

/** NaN unless it is plainly one number. A decimal comma is taken, unless it is doubtful. */
export function numberIn(text: string): number {
  const tidy = text
    .replaceAll(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize('NFKC'))
    .trim()
    .replaceAll('−', '-');
  if (hasDoubtfulComma(tidy)) return NaN;
  const value = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(tidy)
    ? Number(tidy.replace(',', '.'))
    : NaN;
  return Number.isFinite(value) ? value : NaN;
}

export function optionalNumberIn(text: string): number | undefined {
  return text.trim() === '' ? undefined : numberIn(text);
}

export function textOf(value: string | number | boolean | undefined): string {
  return value === undefined ? '' : String(value);
}
