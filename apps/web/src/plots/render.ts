// From a drawing's description to one SVG element, which holds its legend and needs no style sheet.

import { plot, type PlotOptions } from '@observablehq/plot';
import type { Colours } from './colours.js';
import { fitted, FONT, widthOf } from './measure.js';

const SVG = 'http://www.w3.org/2000/svg';
const LEGEND_LINE = 20;

export interface Key {
  readonly label: string;
  readonly colour: string;
  /** Without one, it is a heading for the keys after it, and begins a line. */
  readonly shape?: keyof typeof SHAPES;
  readonly opacity?: number;
}

export interface Drawing extends PlotOptions {
  readonly keys?: readonly Key[];
}

export type Draw = (width: number, colours: Colours) => Drawing;

const SHAPES = {
  dot: { x: 4, y: -4, width: 8, height: 8, rx: 4 },
  line: { y: -1.25, width: 16, height: 2.5 },
  area: { y: -6, width: 16, height: 12, rx: 2 },
};

export function svgElement(name: string, attributes: object, text?: string): SVGElement {
  const element = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  if (text !== undefined) element.textContent = text;
  return element;
}

export function render(draw: Draw, width: number, colours: Colours, label: string): SVGSVGElement {
  const { keys = [], ...options } = draw(width, colours);
  const svg = plot({
    width,
    height: 290,
    marginTop: 32,
    marginRight: 20,
    marginBottom: 44,
    marginLeft: 52,
    ...options,
    x: options.x && { labelAnchor: 'center', ...options.x },
  }) as SVGSVGElement;
  // The content security policy forbids Plot's own <style>. And it names groups, which have no role to name.
  svg.querySelector('style')?.remove();
  for (const group of svg.querySelectorAll('[aria-label]')) group.removeAttribute('aria-label');
  const height = addLegend(svg, keys, width);
  const attributes = {
    class: 'plot',
    role: 'img',
    'aria-label': label,
    color: colours.ink,
    'font-family': FONT.family,
    'font-size': FONT.size,
    height,
    viewBox: `0 0 ${width} ${height}`,
  };
  for (const [name, value] of Object.entries(attributes)) svg.setAttribute(name, String(value));
  return svg;
}

/** Gives the height with it. */
function addLegend(svg: SVGSVGElement, keys: readonly Key[], width: number): number {
  const top = Number(svg.getAttribute('height'));
  let [x, y] = [0, top + LEGEND_LINE];
  for (const { label, colour, shape, opacity = 1 } of keys) {
    const text = fitted(label, width - 24);
    const indent = shape ? 22 : 0;
    const room = indent + widthOf(text);
    if (x + room > width || (x > 0 && !shape)) [x, y] = [0, y + LEGEND_LINE];
    const key = svgElement('g', { transform: `translate(${x},${y})` });
    key.append(
      ...(shape ? [svgElement('rect', { ...SHAPES[shape], fill: colour, opacity })] : []),
      svgElement('text', { x: indent, dy: '0.32em', 'text-anchor': 'start' }, text),
    );
    svg.prepend(key);
    x += room + 18;
  }
  return keys.length > 0 ? y + LEGEND_LINE / 2 : top;
}
