// Pictures from the server's bytes.

import type { AnswerOf } from '#client';
import { scale } from '@observablehq/plot';

export type Shades = AnswerOf<'previewScan'>['image'];
export type Palette = 'grey' | 'heat';

const heat = scale({ color: { type: 'linear', scheme: 'inferno', domain: [0, 255] } });

export function shadeOf(palette: Palette, byte: number): string {
  return palette === 'heat'
    ? (heat.apply(byte) as string)
    : `#${byte.toString(16).padStart(2, '0').repeat(3)}`;
}

/** As a PNG in a data URL, which a saved figure can hold. */
export function pictureOf({ rows, columns, pixels }: Shades, palette: Palette): string {
  const colours = Array.from({ length: 256 }, (_, byte) => [
    ...shadeOf(palette, byte)
      .match(/\w\w/g)!
      .map((hex) => parseInt(hex, 16)),
    255,
  ]);
  const bytes = atob(pixels);
  const image = new ImageData(columns, rows);
  for (let i = 0; i < bytes.length; i++) image.data.set(colours[bytes.charCodeAt(i)], 4 * i);
  const canvas = Object.assign(document.createElement('canvas'), { width: columns, height: rows });
  canvas.getContext('2d')!.putImageData(image, 0, 0);
  return canvas.toDataURL();
}
