// A workbook stores a cell shown as 85% as 0.85, and the reader does not tell which cells those are. So
// they are first rewritten as the text that a CSV of the same sheet would hold, with all their digits.

import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';

const STYLES = 'xl/styles.xml';
/** The built-in formats 0% and 0.00%, of ECMA-376 part 1, 18.8.30. */
const BUILT_IN = ['9', '10'];
const CELL_WITH_VALUE =
  /<((?:\w+:)?)c\s([^>]*[^>/])>(?:<\1f\b[^>]*>(?:[^<]*<\/\1f>)?)?<\1v>([^<]+)<\/\1v>/g;

export function withPercentagesAsText(workbook: Uint8Array): Uint8Array {
  const styles = unzipSync(workbook, { filter: ({ name }) => name === STYLES })[STYLES] as
    Uint8Array | undefined;
  const percentStyles = percentStylesIn(styles ? strFromU8(styles) : '');
  if (percentStyles.size === 0) return workbook;

  function rewritten(cell: string, prefix: string, attributes: string, value: string): string {
    const isNumber = (attribute(attributes, 't') ?? 'n') === 'n';
    if (!isNumber || !percentStyles.has(Number(attribute(attributes, 's') ?? 0))) return cell;
    // Rounding keeps 0.07 from becoming 7.000000000000001, and a further zero 1.234 from reading as 1234.
    const percent = Number((100 * Number(value)).toPrecision(15));
    const text = `${String(percent).replace(/\.\d{3}$/, '$&0')}%`;
    const others = attributes.replace(/(^|\s)t=["']n["']/, '');
    return `<${prefix}c ${others} t="str"><${prefix}v>${text}</${prefix}v>`;
  }

  const parts = unzipSync(workbook, { filter: ({ name }) => /\.(xml|rels)$/.test(name) });
  for (const name of Object.keys(parts).filter((each) => /^xl\/worksheets\/[^/]+$/.test(each)))
    parts[name] = strToU8(strFromU8(parts[name]).replaceAll(CELL_WITH_VALUE, rewritten));
  return zipSync(parts, { level: 0 });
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
