// Starting a study from one file. What was assumed in reading it is shown before the study opens.

import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { noticesOf } from '../api/wording.js';
import { studyAddress } from '../app/addresses.js';
import { ReadingFields, type ReadingOptions } from '../runs/reading-options.js';
import { nameFromFile } from '../text/words.js';
import { Form, Submit } from '../ui/buttons.js';
import { Card } from '../ui/card.js';
import { DropZone } from '../ui/drop-zone.js';
import { NameField } from '../ui/fields.js';
import { Notes, Problem } from '../ui/notices.js';

interface FromFileProps {
  readonly hint: string;
  readonly largestMb?: number;
  readonly create: (input: {
    name: string;
    file: File;
    options: Omit<ReadingOptions, 'blank'>;
  }) => Promise<{ name: string; notices: string[] }>;
  /** The kind's own fields. */
  readonly children: ReactNode;
}

export function FromFile({ hint, largestMb, create, children }: FromFileProps): ReactNode {
  const [, navigate] = useLocation();
  const [file, setFile] = useState<File>();
  const [typedName, setName] = useState<string>();
  const [options, setOptions] = useState<ReadingOptions>({});
  const name = typedName ?? nameFromFile(file?.name ?? '');
  const start = useMutation({
    mutationFn: () => create({ name, file: file!, options }),
    onSuccess: ({ notices }) => notices.length === 0 && navigate(studyAddress(name)),
  });
  if (start.data)
    return (
      <Card title="The study is ready" lead="Check how the file was read.">
        <Notes notes={start.data.notices} />
        <div className="row end">
          <Link href={studyAddress(start.data.name)} className="button primary">
            Open it
          </Link>
        </div>
      </Card>
    );
  return (
    <Form className="stack" action={start}>
      <DropZone
        label={file ? 'Choose another file' : 'Drop a file here, or choose one'}
        {...{ hint, largestMb }}
        onFiles={([chosen]) => setFile(chosen)}
      />
      {file && (
        <Card title={file.name}>
          <div className="row top">{children}</div>
          <ReadingFields
            options={options}
            isNeeded={false}
            hasFactors={false}
            onChange={setOptions}
          />
          <div className="row apart">
            <NameField value={name} onChange={setName} />
            <Submit action={start}>Start the study</Submit>
          </div>
          <Problem error={start.error} />
          <Notes notes={noticesOf(start.error)} />
        </Card>
      )}
    </Form>
  );
}
