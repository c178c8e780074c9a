import { cell, scale, text } from '@observablehq/plot';
import { namesAcross, namesDown } from './axes.js';
import { widest } from './measure.js';
import type { Draw, Key } from './render.js';

export interface HeatMap {
  readonly columns: readonly string[];
  readonly rows: readonly string[];
  readonly columnLabel?: string;
  readonly rowLabel?: string;
  readonly cells: readonly { column: number; row: number; value: number }[];
  /** What the colour stands for, with its unit. */
  readonly quantity: string;
  readonly format: (value: number) => string;
  readonly fromZero?: boolean;
  readonly isLog?: boolean;
  /** Zero is then pale, and each sign has a colour. */
  readonly isSigned?: boolean;
}

const SHADES = ['#edf7f6', '#9ed8d6', '#2fa1ab', '#0a6473', '#073b49'];
const SIGNED_SHADES = ['#7a3803', '#f0b067', '#f3f3f0', '#6cc2c5', '#07505e'];

export function heatMap({
  columns,
  rows,
  columnLabel,
  rowLabel,
  cells,
  quantity,
  format,
  fromZero,
  isLog,
  isSigned,
}: HeatMap): Draw {
  const values = cells.map(({ value }) => value);
  const reach = Math.max(...values.map(Math.abs));
  const [low, high] = isSigned
    ? [-reach, reach]
    : [fromZero ? 0 : Math.min(...values), Math.max(...values)];
  const place = isLog ? Math.log : Number;
  const share = (value: number): number =>
    (place(value) - place(low)) / (place(high) - place(low) || 1);
  const middle = isLog ? Math.sqrt(low * high) : (low + high) / 2;
  const shades = scale({
    color: {
      type: 'linear',
      domain: SHADES.map((_, i) => i / (SHADES.length - 1)),
      range: isSigned ? SIGNED_SHADES : SHADES,
    },
  });
  const isDark = (value: number): boolean =>
    isSigned ? Math.abs(value) > 0.78 * reach : share(value) > 0.6;
  const shadeOf = (value: number): string => shades.apply(share(value)) as string;

  return (width, { ink }) => {
    const down = namesDown(rows, 0.3 * width);
    const room = width - down.margin;
    const across = namesAcross(columns, room);
    const [marginTop, marginBottom] = [rowLabel ? 26 : 2, across.margin + (columnLabel ? 20 : 0)];
    const rowHeight = Math.max(
      20,
      Math.min(rowLabel ? 52 : 76, (rowLabel ? 260 : 330) / rows.length),
    );
    const fits = widest(values.map(format)) + 6 < room / columns.length;
    return {
      height: marginTop + marginBottom + rowHeight * rows.length,
      marginTop,
      marginBottom,
      marginLeft: down.margin,
      marginRight: 0,
      padding: 0,
      x: { ...across.scale, label: columnLabel ?? null },
      y: { ...down.scale, label: rowLabel ?? null, labelAnchor: 'top' },
      color: { type: 'identity' },
      marks: [
        cell(cells, {
          x: 'column',
          y: 'row',
          fill: ({ value }) => shadeOf(value as number),
          inset: 1,
          rx: 3,
          title: ({ row, column, value }: HeatMap['cells'][number]) =>
            `${rows[row]}, ${columns[column]}: ${format(value)}`,
        }),
        text(fits ? cells : [], {
          x: 'column',
          y: 'row',
          text: ({ value }) => format(value as number),
          fill: ({ value }) => (isDark(value as number) ? '#ffffff' : '#06171c'),
          pointerEvents: 'none',
        }),
      ],
      keys: [
        { label: `${quantity}:`, colour: ink },
        ...[low, middle, high].map((value): Key => ({
          label: format(value),
          colour: shadeOf(value),
          shape: 'area',
        })),
      ],
    };
  };
}
