// Pictures in rows and columns, drawn as a plot so that they are saved as one.

import { type Markish, text } from '@observablehq/plot';
import { fitted } from './measure.js';
import { type Draw, type Key, svgElement } from './render.js';

const [GAP, LABELS, TITLES] = [6, 22, 38];

export interface Montage {
  /** A title, and a line below it. */
  readonly columns: readonly (readonly [string, string])[];
  /** The pictures are data URLs. `aspect` is their height over their width. */
  readonly rows: readonly {
    label: string;
    aspect: number;
    pictures: readonly (string | undefined)[];
  }[];
  readonly keys: readonly Key[];
}

export function montage({ columns, rows, keys }: Montage): Draw {
  return (width, { muted }) => {
    const side = (width - LABELS + GAP) / columns.length - GAP;
    const left = (j: number): number => LABELS + j * (side + GAP);
    const top = (i: number): number =>
      rows.slice(0, i).reduce((y, { aspect }) => y + aspect * side + GAP, TITLES);
    const pictures: Markish = () => {
      const group = svgElement('g', {});
      rows.forEach((row, i) =>
        row.pictures.forEach(
          (href, j) =>
            href &&
            group.append(
              svgElement('image', {
                href,
                x: left(j),
                y: top(i),
                width: side,
                height: row.aspect * side,
                preserveAspectRatio: 'none',
              }),
            ),
        ),
      );
      return group;
    };
    const titles = (line: number): object => ({
      x: (_: unknown, j: number) => left(j) + side / 2,
      y: 8 + 16 * line,
      text: (column: string[]) => fitted(column[line], side),
    });
    return {
      height: top(rows.length),
      x: { type: 'identity', axis: null },
      y: { type: 'identity', axis: null },
      marks: [
        pictures,
        text(columns, { ...titles(0), fontWeight: 600 }),
        text(columns, { ...titles(1), fill: muted }),
        text(rows, {
          x: 8,
          y: (_: unknown, i: number) => (top(i) + top(i + 1) - GAP) / 2,
          text: 'label',
          rotate: -90,
        }),
      ],
      keys,
    };
  };
}
