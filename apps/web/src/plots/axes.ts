import type { ScaleOptions } from '@observablehq/plot';
import { significant } from '../text/numbers.js';
import { fitted, widest } from './measure.js';

const TICK_ROOM = 12;
const MANTISSAS = [[1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]];

export interface NameAxis {
  /** Its domain is the indices of the names, which need not be distinct once shortened. */
  readonly scale: ScaleOptions;
  readonly margin: number;
}

export function numberAxis(label: string, options: ScaleOptions = {}): ScaleOptions {
  return {
    label,
    labelArrow: 'none',
    grid: true,
    nice: true,
    tickSize: 0,
    tickPadding: 8,
    tickFormat: (value: number) => significant(value, 6),
    ...options,
  };
}

/** A response's own scale, with round ticks. Over less than a doubling, a log scale is all but linear. */
export function scaleFor(
  scale: string | undefined,
  values: readonly number[],
  count: number,
): ScaleOptions {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  if (scale !== 'log' || high < 2 * low) return { ticks: count };
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const ticks = MANTISSAS.map((mantissas) =>
    Array.from({ length: last - first + 1 }, (_, i) =>
      mantissas.map((mantissa) => mantissa * 10 ** (first + i)),
    )
      .flat()
      .filter((tick) => tick >= low && tick <= high),
  ).find(({ length }) => length <= count + 1);
  return { type: 'log', nice: false, inset: 8, ticks: ticks ?? count };
}

/** For counts, such as the number of a result. */
export function countAxis(label: string, last: number, width: number): ScaleOptions {
  return numberAxis(label, {
    domain: [0, last],
    nice: false,
    grid: false,
    line: true,
    ticks: Math.min(last, width / (52 + 8 * String(last).length)),
    insetRight: 8,
  });
}

/** Names down the left side, within some room. */
export function namesDown(names: readonly string[], room: number): NameAxis {
  const shown = names.map((name) => fitted(name, room));
  return {
    scale: {
      type: 'band',
      domain: [...names.keys()],
      tickFormat: (i: number) => shown[i],
      label: null,
      tickSize: 0,
      tickPadding: 8,
    },
    margin: widest(shown) + TICK_ROOM,
  };
}

/** Names along the bottom, on a slant if they do not fit side by side. */
export function namesAcross(names: readonly string[], width: number): NameAxis {
  const each = width / names.length;
  if (widest(names) + 6 <= each) return { scale: namesDown(names, each).scale, margin: 26 };
  const angle = each < 24 ? 90 : 50;
  const { scale, margin } = namesDown(names, 104);
  return {
    scale: { ...scale, tickRotate: -angle },
    margin: margin * Math.sin((angle * Math.PI) / 180) + 14,
  };
}
