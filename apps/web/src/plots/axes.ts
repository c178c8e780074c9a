import type { ScaleOptions } from '@observablehq/plot';
import { significant } from '../text/numbers.js';
import { fitted, widest } from './measure.js';

const TICK_ROOM = 12;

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
    ...(options.type !== 'log' && { tickFormat: (value: number) => significant(value, 6) }),
    ...options,
  };
}

/** For counts, such as the number of a result. */
export function countAxis(label: string, last: number): ScaleOptions {
  return numberAxis(label, {
    domain: [0, last],
    nice: false,
    grid: false,
    line: true,
    ticks: Math.min(last, 6),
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
