import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { useTheme } from '../app/theme.js';
import { downloadCsv, type TableData } from '../files/csv.js';
import { download } from '../files/download.js';
import { useStudy } from '../study/context.js';
import { Boundary } from '../ui/boundary.js';
import { WorkButton } from '../ui/buttons.js';
import { Card, type CardProps } from '../ui/card.js';
import { DataTable } from '../ui/table.js';
import { COLOURS } from './colours.js';
import { type Draw, render } from './render.js';
import { pngOf, svgOf } from './save.js';

const LEAST_SAVED_WIDTH = 560;

interface FigureProps extends CardProps {
  readonly draw: Draw;
  /** What is drawn, for screen readers, the details and the CSV file. */
  readonly table: TableData;
  /** How it is worked out, in a statistician's words. */
  readonly detail?: ReactNode;
}

/** A plot in a card, with its numbers one click away. Its children go above the plot. */
export function Figure({ draw, table, detail, children, ...card }: FigureProps): ReactNode {
  const { name, definition } = useStudy();
  const [isOpen, setIsOpen] = useState(false);
  const [width, setWidth] = useState(0);
  const { title } = card;
  const stem = `${name} ${title}`
    .toLowerCase()
    .replaceAll(/[^\p{L}\p{N}]+/gu, '-')
    .slice(0, 120);
  const caption = `${title} · ${name}${definition.simulated ? ' (simulated)' : ''}`;
  const savedWidth = Math.max(width, LEAST_SAVED_WIDTH);
  const savers = {
    SVG: () => download(`${stem}.svg`, svgOf(draw, savedWidth, caption)),
    PNG: async () => download(`${stem}.png`, await pngOf(draw, savedWidth, caption)),
    CSV: () => downloadCsv(stem, table),
  };
  return (
    <Card {...card}>
      {children}
      <Boundary resetKey={draw}>
        <PlotView
          draw={draw}
          width={width}
          setWidth={setWidth}
          label={`${title}. Its numbers are under Details.`}
        />
      </Boundary>
      <footer className="figure-foot unprinted">
        <button className="quiet opener" aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
          Details
        </button>
        {Object.entries(savers).map(([format, save]) => (
          <WorkButton
            key={format}
            className="quiet"
            aria-label={`${format} of ${title}`}
            work={save}
          >
            {format}
          </WorkButton>
        ))}
      </footer>
      {isOpen && (
        <div className="stack figure-detail">
          {detail && <p className="muted">{detail}</p>}
          <DataTable label={`The numbers of ${title}`} table={table} />
        </div>
      )}
    </Card>
  );
}

function PlotView({
  draw,
  label,
  width,
  setWidth,
}: {
  draw: Draw;
  label: string;
  width: number;
  setWidth: (width: number) => void;
}): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const theme = useTheme();
  useLayoutEffect(() => {
    const element = holder.current!;
    const observer = new ResizeObserver(() =>
      requestAnimationFrame(() => setWidth(element.clientWidth)),
    );
    observer.observe(element);
    setWidth(element.clientWidth);
    return () => observer.disconnect();
  }, [setWidth]);
  useLayoutEffect(() => {
    if (width > 0) holder.current!.replaceChildren(render(draw, width, COLOURS[theme], label));
  }, [draw, width, theme, label]);
  return <div ref={holder} className="plot-holder" />;
}
