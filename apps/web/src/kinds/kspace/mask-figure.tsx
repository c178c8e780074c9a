import { rectY } from '@observablehq/plot';
import type { ReactNode } from 'react';
import { numberAxis } from '../../plots/axes.js';
import { Figure } from '../../plots/figure.js';
import { useStudy } from '../../study/context.js';

const TENTATIVE = 0.35;

/** `tentative` are the lines that a plan under way has for now. */
export function MaskFigure({
  lines,
  tentative = [],
  lead,
}: {
  lines: readonly number[];
  tentative?: readonly number[];
  lead: string;
}): ReactNode {
  const [size] = useStudy<'kspace'>().definition.shape;
  const middle = size >> 1;
  const unsettled = tentative.filter((line) => !lines.includes(line));
  const bar = {
    x1: (line: number) => line - middle - 0.4,
    x2: (line: number) => line - middle + 0.4,
    y1: 0,
    y2: 1,
    title: (line: number) => `Line ${line}`,
  };
  return (
    <Figure
      title="Mask"
      lead={lead}
      table={{
        header: ['order', 'line', 'k'],
        rows: [...lines, ...unsettled].map((line, i) => [i + 1, line, line - middle]),
      }}
      detail={`Lines are counted from 0 in centred order, so that line ${middle} is k = 0. They are listed in the order chosen.`}
      draw={(width, { main, faint }) => ({
        height: 240,
        marginTop: 4,
        marginLeft: 16,
        marginRight: 16,
        x: numberAxis('phase-encode line, from the centre of k-space', {
          domain: [-middle - 0.5, size - middle - 0.5],
          nice: false,
          grid: false,
          tickSize: 4,
          tickPadding: 4,
          ticks: width / 90,
        }),
        y: { axis: null, domain: [0, 1] },
        marks: [
          rectY([...Array(size).keys()], {
            ...bar,
            title: undefined,
            fill: faint,
            fillOpacity: 0.6,
          }),
          rectY(unsettled, { ...bar, fill: main, fillOpacity: TENTATIVE }),
          rectY(lines, { ...bar, fill: main }),
        ],
        keys: [
          { label: 'chosen', colour: main, shape: 'area' },
          ...(unsettled.length > 0
            ? [{ label: 'being tried', colour: main, shape: 'area', opacity: TENTATIVE } as const]
            : []),
          { label: 'skipped', colour: faint, shape: 'area' },
        ],
      })}
    />
  );
}
