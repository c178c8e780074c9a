// Text in a bitmap font, so that pictures look the same whatever fonts a machine has.

import { createRequire } from 'node:module';
import type * as PixelFonts from 'js-pixel-fonts';
import type { Canvas } from './canvas.js';
import type { Colour } from './colours.js';

const SCALE = 2;
const INK: Colour = [25, 25, 25];
/** Seven dots for capitals, two for descenders, and one between lines. */
export const LINE_HEIGHT = 10 * SCALE;

/** The font has only ASCII. */
const SUBSTITUTES: Partial<Record<string, string>> = { '×': 'x', '−': '-', '–': '-', '—': '-' };

type Dots = readonly (readonly number[])[];

export const heightOf = (text: string): number => text.split('\n').length * LINE_HEIGHT;

export const widthOf = (text: string): number =>
  Math.max(...text.split('\n').map((line) => lineWidth(dotsOf(line))));

/** Centres each line on `centre`. */
export function drawText(canvas: Canvas, text: string, centre: number, top: number): void {
  text.split('\n').forEach((line, i) => {
    const dots = dotsOf(line);
    const width = lineWidth(dots);
    const left = Math.floor(centre - width / 2);
    canvas.paint(
      { left, top: top + i * LINE_HEIGHT, width, height: dots.length * SCALE },
      (x, y) => (dots[Math.floor(y / SCALE)][Math.floor(x / SCALE)] ? INK : undefined),
    );
  });
}

const lineWidth = (dots: Dots): number => SCALE * Math.max(0, ...dots.map((row) => row.length));

function dotsOf(line: string): Dots {
  const { fonts, renderPixels } = createRequire(import.meta.url)(
    'js-pixel-fonts',
  ) as typeof PixelFonts;
  const ascii = line
    .normalize('NFKD')
    .replaceAll(/\p{Mark}/gu, '')
    .replaceAll(/[^ -~]/gu, (letter) => SUBSTITUTES[letter] ?? '?');
  // Fixed width only puts a gap after every letter; the font's own kerning lets some touch.
  return renderPixels(ascii, { ...fonts.sevenPlus, isFixedWidth: true });
}
