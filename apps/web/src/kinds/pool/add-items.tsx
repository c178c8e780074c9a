import { type ReactNode, useRef } from 'react';
import { api, statusOf } from '../../api/client.js';
import { freshKey } from '../../api/idempotency.js';
import { noticesOf } from '../../api/wording.js';
import { useChange } from '../../study/answers.js';
import { useMayChange, useStudy } from '../../study/context.js';
import { counted } from '../../text/numbers.js';
import { DropZone } from '../../ui/drop-zone.js';
import { Done, Notes, Problem } from '../../ui/notices.js';
import { Loading } from '../../ui/states.js';

export const ITEM_FILES = {
  hint: 'An Excel or CSV table with a row for each item, a LIBSVM file, or an npy array.',
  largestMb: 400,
};

export default function AddItems(): ReactNode {
  const { path } = useStudy();
  // A file that is dropped again after a lost answer is the same request. Its date is no guide: a browser may give the time of the drop.
  const attempt = useRef(freshKey());
  const add = useChange(async (body: File) => {
    try {
      const idempotencyKey = `${attempt.current} ${body.size}`;
      const receipt = await api().addItemFile({ path, body }, { idempotencyKey });
      attempt.current = freshKey();
      return receipt;
    } catch (error) {
      // A refusal stored nothing, and may be of another file of the same size.
      if ((statusOf(error) ?? 500) < 500) attempt.current = freshKey();
      throw error;
    }
  });
  return (
    useMayChange() && (
      <>
        <DropZone
          label="Add more items"
          {...ITEM_FILES}
          onFiles={([file]) => add.isPending || add.mutate(file)}
        />
        {add.isPending && <Loading>Reading the file…</Loading>}
        {add.data && (
          <Done>
            Added {counted(add.data.added, 'item')}, {add.data.labelled} with a label.
          </Done>
        )}
        <Problem error={add.error} />
        <Notes notes={add.data?.notices ?? noticesOf(add.error)} />
      </>
    )
  );
}
