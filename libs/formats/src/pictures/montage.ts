// A labelled grid of images as one picture.

import { FormatError } from '../errors.js';
import { Canvas, type Box } from './canvas.js';
import { paletteOf, type ColourMap } from './colours.js';
import { checkImage, levelOf, type GreyImage } from './image.js';
import { drawText, heightOf, LINE_HEIGHT, widthOf } from './lettering.js';
import { encodePng } from './write-png.js';

export interface MontageRow {
  readonly label: string;
  /** The value at the top of the colour map. */
  readonly white: number;
  readonly colours: ColourMap;
  readonly images: readonly GreyImage[];
}

export interface Montage {
  /** One for each column; \n starts a new line. */
  readonly titles: readonly string[];
  readonly rows: readonly MontageRow[];
}

const MARGIN = 14;
const GAP = 8;
const BAR_WIDTH = 14;
const SMALLEST_CELL = 128;
/** Enlargement stops here, or a long thin image would become huge. */
const LARGEST_ENLARGED_SIDE = 768;

export function writeMontage(montage: Montage): Uint8Array {
  const { titles, rows } = montage;
  const size = commonSize(montage);
  const titleWidth = Math.max(...titles.map(widthOf)) + GAP;
  const zoom = zoomFor(size, titleWidth);
  const [width, height] = [size.columns * zoom, size.rows * zoom];

  const labelWidth = Math.max(...rows.map(({ label }) => widthOf(label)));
  const scaleWidth = Math.max(BAR_WIDTH, ...rows.map(({ white }) => widthOf(rounded(white))));
  const cellWidth = Math.max(width, titleWidth);
  const cellHeight = Math.max(height, 4 * LINE_HEIGHT, ...rows.map(({ label }) => heightOf(label)));
  const leftOf = (column: number): number => 2 * MARGIN + labelWidth + column * (cellWidth + GAP);
  const titleHeight = Math.max(...titles.map(heightOf));
  const topOf = (row: number): number => MARGIN + titleHeight + GAP / 2 + row * (cellHeight + GAP);

  const scaleLeft = leftOf(titles.length);
  const canvas = new Canvas(scaleLeft + scaleWidth + MARGIN, topOf(rows.length) - GAP + MARGIN);
  titles.forEach((title, column) =>
    drawText(canvas, title, leftOf(column) + cellWidth / 2, MARGIN),
  );
  rows.forEach((row, i) => {
    const centred = (extent: number): number => topOf(i) + Math.floor((cellHeight - extent) / 2);
    drawText(canvas, row.label, MARGIN + labelWidth / 2, centred(heightOf(row.label)));
    const palette = paletteOf(row.colours);
    row.images.forEach(({ columns, values }, column) => {
      const left = leftOf(column) + Math.floor((cellWidth - width) / 2);
      canvas.paint({ left, top: centred(height), width, height }, (x, y) => {
        const value = values[Math.floor(y / zoom) * columns + Math.floor(x / zoom)];
        return palette[levelOf(value, row.white)];
      });
    });
    drawScale(canvas, row, {
      left: scaleLeft,
      top: topOf(i),
      width: scaleWidth,
      height: cellHeight,
    });
  });
  return encodePng(canvas, 'rgb');
}

function commonSize({ titles, rows }: Montage): GreyImage {
  const images = rows.flatMap((row) => row.images);
  if (images.length === 0) throw new FormatError('a montage needs at least one image');
  if (rows.some((row) => row.images.length !== titles.length))
    throw new FormatError('each row of a montage needs one image for each title');
  const [first] = images;
  if (images.some((image) => image.rows !== first.rows || image.columns !== first.columns))
    throw new FormatError('the images of a montage must be of one size');
  images.forEach(checkImage);
  return first;
}

function zoomFor({ rows, columns }: GreyImage, titleWidth: number): number {
  const wanted = Math.ceil(Math.max(SMALLEST_CELL, titleWidth) / columns);
  const allowed = Math.floor(LARGEST_ENLARGED_SIDE / Math.max(rows, columns));
  return Math.max(1, Math.min(wanted, allowed));
}

/** A colour bar between its top value and 0, in the middle of `box`. */
function drawScale(canvas: Canvas, { colours, white }: MontageRow, box: Box): void {
  const height = Math.min(box.height - 3 * LINE_HEIGHT, Math.floor(box.height / 2));
  const top = box.top + Math.floor((box.height - height) / 2);
  const centre = box.left + box.width / 2;
  const bar = { left: Math.floor(centre - BAR_WIDTH / 2), top, width: BAR_WIDTH, height };
  const palette = paletteOf(colours);
  // A dark outline keeps the bar's white end apart from the page.
  canvas.paint(bar, (x, y) => {
    const isOutline = x === 0 || x === BAR_WIDTH - 1 || y === 0;
    return palette[isOutline ? 0 : levelOf(height - 1 - y, height - 2)];
  });
  drawText(canvas, rounded(white), centre, top - LINE_HEIGHT);
  drawText(canvas, '0', centre, top + height + GAP);
}

function rounded(value: number): string {
  const short = Number(value.toPrecision(3));
  return short !== 0 && (short < 1e-3 || short >= 1e5) ? short.toExponential() : String(short);
}
