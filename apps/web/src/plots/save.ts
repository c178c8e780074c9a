// A plot as a file: on white, under its title, whatever the page's theme.

import { COLOURS } from './colours.js';
import { fitted, FONT } from './measure.js';
import { type Draw, render, svgElement } from './render.js';

const PADDING = 16;
const TITLE = 32;
/** Enough for print. */
const PNG_SCALE = 3;

function framed(draw: Draw, width: number, title: string): string {
  const { paper, ink } = COLOURS.light;
  const plot = render(draw, width, COLOURS.light, title);
  const size = {
    width: width + 2 * PADDING,
    height: Number(plot.getAttribute('height')) + TITLE + 2 * PADDING,
  };
  const frame = svgElement('svg', { ...size, viewBox: `0 0 ${size.width} ${size.height}` });
  const heading = {
    x: PADDING,
    y: PADDING + 14,
    fill: ink,
    'font-family': FONT.family,
    'font-size': 14,
    'font-weight': 600,
  };
  plot.setAttribute('x', String(PADDING));
  plot.setAttribute('y', String(PADDING + TITLE));
  frame.append(
    svgElement('rect', { ...size, fill: paper }),
    svgElement('text', heading, fitted(title, 0.75 * width)),
    plot,
  );
  // XML has no way to write most control characters.
  return new XMLSerializer().serializeToString(frame).replaceAll(/\p{Cc}/gu, ' ');
}

export function svgOf(draw: Draw, width: number, title: string): Blob {
  return new Blob([framed(draw, width, title)], { type: 'image/svg+xml' });
}

export async function pngOf(draw: Draw, width: number, title: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(framed(draw, width, title))}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
