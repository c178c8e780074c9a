import { image } from '@observablehq/plot';
import { type ReactNode, useMemo } from 'react';
import { numberAxis } from '../../plots/axes.js';
import { Figure } from '../../plots/figure.js';
import { useStudy } from '../../study/context.js';
import { Await } from '../../ui/states.js';
import { nounOf, type Outline, useOutline } from './outline.js';
import { pictureOf } from '../../plots/shades.js';

const [LONGEST_SIDE, LEFT, BOTTOM, EDGE] = [512, 56, 44, 24];

interface Props {
  readonly shots: readonly number[];
  /** In degrees, for spokes and interleaves. */
  readonly angles?: readonly number[];
  readonly lead: string;
}

/** Shots of any trajectory, in the plane of k-space. */
export function ShotsFigure(props: Props): ReactNode {
  return (
    <Await answer={useOutline(props.shots)}>
      {(outline) => <Plane {...props} outline={outline} />}
    </Await>
  );
}

function Plane({
  shots,
  angles,
  lead,
  outline: { mask },
}: Props & { outline: Outline }): ReactNode {
  const { definition } = useStudy<'kspace'>();
  const [rows, columns] = definition.shape;
  const src = useMemo(() => pictureOf(mask, 'grey'), [mask]);
  const axis = (label: string, domain: number[]): object =>
    numberAxis(label, { domain, nice: false, grid: false, ticks: 5 });
  return (
    <Figure
      title="Mask"
      lead={lead}
      table={{
        header: [nounOf(definition), ...(angles ? ['angle (°)'] : [])],
        rows: shots.map((shot, i) => [shot, ...(angles ? [angles[i]] : [])]),
      }}
      detail="A cell of the Cartesian grid is light if a sample falls in it."
      draw={(room) => {
        const scale = Math.min(LONGEST_SIDE, room - LEFT - EDGE) / Math.max(rows, columns);
        const [width, height] = [scale * columns, scale * rows];
        return {
          height: height + BOTTOM + EDGE,
          marginTop: EDGE,
          marginBottom: BOTTOM,
          marginLeft: LEFT,
          marginRight: room - LEFT - width,
          x: axis('k across the image (1/FOV)', [-columns / 2, columns / 2]),
          y: axis('k down the image (1/FOV)', [rows / 2, -rows / 2]),
          marks: [
            image([src], { src: (each: string) => each, frameAnchor: 'middle', width, height }),
          ],
          keys: [],
        };
      }}
    />
  );
}
