import type { Level } from '../api/types.js';
import { exact } from './numbers.js';

export interface Named {
  readonly name: string;
  readonly unit?: string;
}

/** `temperature (°C)` */
export function headingOf({ name, unit }: Named): string {
  return unit ? `${name} (${unit})` : name;
}

export function withUnit(text: string, unit?: string): string {
  return unit ? `${text}${unit === '%' ? '' : '\u00A0'}${unit}` : text;
}

export function levelText(level: Level): string {
  return typeof level === 'number' ? exact(level) : String(level);
}

export function listed(items: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(items);
}

export function timeText(time: string): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

/** A valid name for a study, from a file's. */
export function nameFromFile(fileName: string): string {
  return fileName
    .normalize()
    .replace(/(\.\w{1,5})(\.gz)?$/, '')
    .replaceAll(/[^\p{L}\p{N}._-]+/gu, '-')
    .replaceAll(/^[._-]+|-+$/g, '')
    .slice(0, 100);
}
