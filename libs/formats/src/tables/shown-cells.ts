// The workbook reader gives 0.85 for a cell shown as 85%, and nothing for #DIV/0!, and does not tell which
// cells those are. So they are first rewritten as the text that a CSV of the same sheet would hold.

import { strFromU8, strToU8, zipSync } from 'fflate';
import { isWorksheet, unpack } from './workbook-parts.js';

const STYLES = 'xl/styles.xml';
/** The built-in formats 0% and 0.00%, of ECMA-376 part 1, 18.8.30. */
const BUILT_IN = ['9', '10'];
const CELL_WITH_VALUE =
  /<((?:\w+:)?)c\s([^>]*[^>/])>(?:<\1f\b[^>]*>(?:[^<]*<\/\1f>)?)?<\1v>([^<]+)<\/\1v>/g;

export function withCellsAsShown(workbook: Uint8Array): Uint8Array {
  const parts = unpack(workbook);
  const percentStyles = percentStylesIn(STYLES in parts ? strFromU8(parts[STYLES]) : '');

  function rewritten(cell: string, prefix: string, attributes: string, value: string): string {
    const type = attribute(attributes, 't') ?? 'n';
    const isPercentage = type === 'n' && percentStyles.has(Number(attribute(attributes, 's') ?? 0));
    if (!isPercentage && type !== 'e') return cell;
    const others = attributes.replace(/(^|\s)t=["']\w+["']/, '');
    return `<${prefix}c ${others} t="str"><${prefix}v>${isPercentage ? percentText(Number(value)) : value}</${prefix}v>`;
  }

  const affected = Object.keys(parts)
    .filter(isWorksheet)
    .map((name) => ({ name, xml: strFromU8(parts[name]) }))
    .filter(({ xml }) => percentStyles.size > 0 || /\st=["']e["']/.test(xml));
  for (const { name, xml } of affected)
    parts[name] = strToU8(xml.replaceAll(CELL_WITH_VALUE, rewritten));
  return affected.length > 0 ? zipSync(parts, { level: 0 }) : workbook;
}

/** Rounding keeps 0.07 from becoming 7.000000000000001, and a further zero 1.234 from reading as 1234. */
function percentText(fraction: number): string {
  return `${String(Number((100 * fraction).toPrecision(15))).replace(/\.\d{3}$/, '$&0')}%`;
}

function percentStylesIn(xml: string): Set<number> {
  const tags = (name: string, within: string): string[] =>
    within.match(new RegExp(`<(\\w+:)?${name}\\s[^>]*>`, 'g')) ?? [];
  // A percent sign in quotes or behind a backslash is only a label, and scales nothing.
  const scales = (code: string = ''): boolean =>
    code.replaceAll(/&quot;.*?&quot;|[\\_*]./g, '').includes('%');
  const custom = tags('numFmt', xml.split(/<(?:\w+:)?cellXfs/)[0])
    .filter((tag) => scales(attribute(tag, 'formatCode')))
    .map((tag) => attribute(tag, 'numFmtId'));
  const formats = new Set([...BUILT_IN, ...custom]);
  const cellStyles = /cellXfs[^>]*>(.*?)<\/(?:\w+:)?cellXfs>/s.exec(xml)?.[1] ?? '';
  const styles = tags('xf', cellStyles.replaceAll(/xf(?=\/?>)/g, 'xf '));
  return new Set(
    styles.flatMap((tag, i) => (formats.has(attribute(tag, 'numFmtId') ?? '0') ? [i] : [])),
  );
}

function attribute(tag: string, name: string): string | undefined {
  return new RegExp(`(?:^|\\s)${name}=(["'])(.*?)\\1`).exec(tag)?.[2];
}
