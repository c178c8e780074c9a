import type { ReactNode } from 'react';
import { api } from '../../api/client.js';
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
  const add = useChange((body: File) => api().addItemFile({ path, body }));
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
