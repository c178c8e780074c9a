// A study's image and its uncertainty, from what has been measured so far.

import type { AnswerOf } from '#client';
import { type ReactNode, useMemo } from 'react';
import { api } from '../api/client.js';
import { download } from '../files/download.js';
import { Figure } from '../plots/figure.js';
import { useAnswer } from './answers.js';
import { useStudy } from './context.js';
import { counted, significant } from '../text/numbers.js';
import { WorkButton } from '../ui/buttons.js';
import { Notes } from '../ui/notices.js';
import { Await, Empty } from '../ui/states.js';
import { montage } from '../plots/montage.js';
import { type Palette, pictureOf } from '../plots/shades.js';

type Picture = AnswerOf<'getPicture'>;

interface Wording {
  /** What one measurement is called. */
  readonly noun: string;
  readonly detail: string;
}

export function StudyPicture(wording: Wording): ReactNode {
  return useStudy().observationCount > 0 ? (
    <Measured {...wording} />
  ) : (
    <Empty title="Nothing has been measured yet" />
  );
}

function Measured(wording: Wording): ReactNode {
  const { path, observationCount } = useStudy();
  const answer = useAnswer(['picture'], async (signal) => ({
    observationCount,
    picture: await api().getPicture({ path }, { signal }),
  }));
  return (
    <Await answer={answer} waiting="Reconstructing…">
      {(each) => <Reconstruction {...each} {...wording} />}
    </Await>
  );
}

function Reconstruction({
  picture,
  observationCount,
  noun,
  detail,
}: Wording & {
  picture: Picture;
  observationCount: number;
}): ReactNode {
  const { name, path } = useStudy();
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
      Math.hypot(image[i], image.at(uncertainty.length + i) ?? 0),
    );
    return [shaded('Magnitude', magnitude, 'grey'), shaded('Uncertainty', uncertainty, 'heat')];
  }, [picture]);
  return (
    <>
      <Notes notes={picture.warnings} tone="warning" />
      <Figure
        title="Image"
        lead={`From ${counted(observationCount, `measured ${noun}`)}.`}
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
        detail={detail}
        draw={montage({
          columns: maps.map(({ title, white }) => [
            title,
            `0 to ${significant(white, 2)}, in the units measured`,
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
