import { arrow, dot, text } from '@observablehq/plot';
import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';
import type { Report } from '../../api/types.js';
import { fitted } from '../../plots/measure.js';
import type { Draw } from '../../plots/render.js';
import { percent } from '../../text/numbers.js';

export type Edge = NonNullable<Report['edges']>[number];

const TICKS = 300;
const LONGEST_NAME = 90;

interface Place {
  readonly gene: string;
  x: number;
  y: number;
}

/** The same edges always give the same places. */
function placesOf(edges: readonly Edge[]): Map<string, Place> {
  const genes = [...new Set(edges.flatMap(({ from, to }) => [from, to]))].toSorted();
  const places = genes.map((gene) => ({ gene, x: NaN, y: NaN }));
  const links = edges.map(({ from, to }) => ({
    source: genes.indexOf(from),
    target: genes.indexOf(to),
  }));
  forceSimulation(places)
    .force('link', forceLink(links).distance(45))
    .force('apart', forceManyBody().strength(-160))
    .force('collide', forceCollide(22))
    .force('x', forceX().strength(0.07))
    .force('y', forceY().strength(0.12))
    .stop()
    .tick(TICKS);
  return new Map(places.map((place) => [place.gene, place]));
}

export function graphOf(edges: readonly Edge[]): Draw {
  const places = placesOf(edges);
  const ends = edges.map((edge) => ({
    ...edge,
    x1: places.get(edge.from)!.x,
    y1: places.get(edge.from)!.y,
    x2: places.get(edge.to)!.x,
    y2: places.get(edge.to)!.y,
  }));
  return (_, { main, second, ink, paper }) => ({
    height: Math.min(260 + 7 * places.size, 900),
    marginTop: 30,
    marginBottom: 16,
    marginLeft: LONGEST_NAME / 2,
    marginRight: LONGEST_NAME / 2,
    x: { axis: null },
    y: { axis: null },
    color: { type: 'identity' },
    opacity: { type: 'identity' },
    marks: [
      arrow(ends, {
        x1: 'x1',
        y1: 'y1',
        x2: 'x2',
        y2: 'y2',
        bend: 12,
        inset: 7,
        strokeWidth: 1.8,
        stroke: ({ sign }: Edge) => (sign === 'activates' ? main : second),
        strokeOpacity: ({ probability }: Edge) => 0.15 + 0.85 * probability,
        title: ({ from, sign, to, probability }: Edge) =>
          `${from} ${sign} ${to}: ${percent(probability)}`,
      }),
      dot([...places.values()], { x: 'x', y: 'y', r: 4, fill: ink }),
      text([...places.values()], {
        x: 'x',
        y: 'y',
        dy: -13,
        text: ({ gene }: Place) => fitted(gene, LONGEST_NAME),
        fill: ink,
        stroke: paper,
      }),
    ],
    keys: [
      { label: 'activates', colour: main, shape: 'line' },
      { label: 'represses', colour: second, shape: 'line' },
      { label: 'fainter is less likely', colour: main, shape: 'line', opacity: 0.35 },
    ],
  });
}
