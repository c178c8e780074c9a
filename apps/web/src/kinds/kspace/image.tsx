// The image of a study that a scanner drives, from the lines measured so far.

import type { AnswerOf } from '#client';
import { type ReactNode, useMemo } from 'react';
import { api } from '../../api/client.js';
import { download } from '../../files/download.js';
import { Figure } from '../../plots/figure.js';
import { useAnswer } from '../../study/answers.js';
import { useStudy } from '../../study/context.js';
import { counted, significant } from '../../text/numbers.js';
import { WorkButton } from '../../ui/buttons.js';
import { Notes } from '../../ui/notices.js';
import { Await, Empty } from '../../ui/states.js';
import { montage } from './montage.js';
import { nounOf } from './outline.js';
import { type Palette, pictureOf } from './shades.js';

type Picture = AnswerOf<'getPicture'>;

export default function Image(): ReactNode {
  return useStudy().observationCount > 0 ? (
    <Measured />
  ) : (
    <Empty title="Nothing has been measured yet" />
  );
}

function Measured(): ReactNode {
  const { path, observationCount } = useStudy();
  const answer = useAnswer(['picture'], async (signal) => ({
    observationCount,
    picture: await api().getPicture({ path }, { signal }),
  }));
  return (
    <Await answer={answer} waiting="Reconstructing…">
      {(each) => <Reconstruction {...each} />}
    </Await>
  );
}

function Reconstruction({
  picture,
  observationCount,
}: {
  picture: Picture;
  observationCount: number;
}): ReactNode {
  const { name, path, definition } = useStudy<'kspace'>();
  const maps = useMemo(() => {
    const { rows, columns, image, uncertainty } = picture;
    function shaded(
      title: string,
      values: readonly number[],
      palette: Palette,
    ): { title: string; white: number; href: string } {
      const white = values.reduce((most, value) => Math.max(most, value), 0);
      const pixels = btoa(
        values
          .map((value) => String.fromCharCode(Math.round((255 * value) / (white || 1))))
          .join(''),
      );
      return { title, white, href: pictureOf({ rows, columns, white, pixels }, palette) };
    }
    const magnitude = uncertainty.map((_, i) =>
      Math.hypot(image[i], image[uncertainty.length + i]),
    );
    return [shaded('Magnitude', magnitude, 'grey'), shaded('Uncertainty', uncertainty, 'heat')];
  }, [picture]);
  return (
    <>
      <Notes notes={picture.warnings} tone="warning" />
      <Figure
        title="Image"
        lead={`From ${counted(observationCount, `measured ${nounOf(definition)}`)}.`}
        actions={
          <WorkButton
            work={async () =>
              download(`${name}.npy`, await (await api().getImage({ path })).blob())
            }
          >
            Download npy
          </WorkButton>
        }
        table={{
          header: ['picture', 'brightest value'],
          rows: maps.map(({ title, white }) => [title, white]),
        }}
        detail="The MAP estimate under a total-variation prior, and the posterior standard deviation of each pixel's magnitude."
        draw={montage({
          columns: maps.map(({ title, white }) => [
            title,
            `0 to ${significant(white, 2)}, in the scanner’s units`,
          ]),
          rows: [
            {
              label: '',
              aspect: picture.rows / picture.columns,
              pictures: maps.map(({ href }) => href),
            },
          ],
          keys: [],
        })}
      />
    </>
  );
}
