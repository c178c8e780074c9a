import type { AnswerOf } from '#client';
import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useMemo, useState } from 'react';
import { useLocation } from 'wouter';
import { api } from '../../../api/client.js';
import { identityOf } from '../../../api/identity.js';
import { useAccess } from '../../../api/queries.js';
import type { FactorsDefinition } from '../../../api/types.js';
import { LABELS, noticesOf } from '../../../api/wording.js';
import { studyAddress } from '../../../app/addresses.js';
import { cellFaultsIn, ExcerptTable, useExcerpt } from '../../../runs/excerpt.js';
import { ReadingFields, type ReadingOptions } from '../../../runs/reading-options.js';
import { counted } from '../../../text/numbers.js';
import { nameFromFile } from '../../../text/words.js';
import { Form } from '../../../ui/buttons.js';
import { Card } from '../../../ui/card.js';
import { DropZone } from '../../../ui/drop-zone.js';
import { Check, Select } from '../../../ui/fields.js';
import { Notes, Problem } from '../../../ui/notices.js';
import { Loading } from '../../../ui/states.js';
import { DefinitionFields } from '../form/definition-fields.js';
import { definitionOf, draftOf } from '../form/draft.js';
import { type Edited, withEdits } from './edits.js';
import { Finish } from './finish.js';
import { queryOf, type Role, roleOf, type Roles, withRole } from './roles.js';

type Preview = AnswerOf<'previewTable'>;

const ROLES = (['factors', 'block', 'task', 'split', 'ignore'] as const).map(
  (role) => [role, LABELS[role]] as const,
);
/** Until the user says, the response is a column with a likely name, or else the last without an unlikely one. */
const LIKELY = /^(yield|response|result|outcome|conversion)\b/i;
const UNLIKELY = /^(notes?|comments?|remarks?|date|operator)$|(^|[ _(])(sd|std|sem|stdev)\)?$/i;

function likelyResponses(headings: readonly string[]): string[] {
  const possible = headings.filter((heading) => !UNLIKELY.test(heading));
  return [possible.find((heading) => LIKELY.test(heading)) ?? possible.slice(-1)].flat();
}

export default function FromTable(): ReactNode {
  const [file, setFile] = useState<File>();
  return (
    <>
      <DropZone
        label={file ? 'Choose another file' : 'Drop a spreadsheet here, or choose one'}
        hint="Excel or CSV, with a row for each run, and a column for each thing that you varied or measured."
        onFiles={([chosen]) => setFile(chosen)}
      />
      {file && <Columns key={identityOf(file)} file={file} />}
    </>
  );
}

function Columns({ file }: { file: File }): ReactNode {
  const [options, setOptions] = useState<ReadingOptions>({});
  const [picked, setPicked] = useState<string[]>();
  const [chosen, setChosen] = useState<Roles>(new Map());
  const [onlyListed, setOnlyListed] = useState(false);
  const [name, setName] = useState(nameFromFile(file.name));
  const [edited, setEdited] = useState<Edited>();
  // A preview stores nothing, but a key may be limited to some names.
  const allowedName = useAccess().data?.studies?.[0] ?? 'preview';
  const first = useExcerpt(file, options);
  const headings = [...new Set(first.data?.header)].filter(Boolean);
  const responses = picked ?? likelyResponses(headings);

  const query = { ...options, ...queryOf(chosen, responses), onlyListed, withObservations: 'true' };
  const isAsked = responses.length > 0 && !first.isPlaceholderData;
  const preview = useQuery({
    queryKey: ['table', allowedName, identityOf(file), query],
    queryFn: ({ signal }) =>
      api().previewTable({ path: { name: allowedName }, query, body: file }, { signal }),
    enabled: isAsked,
    placeholderData: keepPreviousData,
    staleTime: Infinity,
  });
  const found = responses.length > 0 ? preview.data : undefined;
  const inferred = found?.definition as FactorsDefinition | undefined;
  const faults = cellFaultsIn(preview.error);
  const aroundFaults = useExcerpt(file, options, faults.length > 0 ? responses : [], faults);
  const error = first.error ?? preview.error;

  function changeOptions(next: ReadingOptions): void {
    if (next.worksheet !== options.worksheet || next.encoding !== options.encoding) {
      setPicked(undefined);
      setChosen(new Map());
    }
    setOptions(next);
  }

  function roleField(heading: string): ReactNode {
    if (responses.includes(heading)) return <span className="badge accent">Response</span>;
    const role = roleOf(heading, chosen, inferred);
    const others = headings.filter((other) => !responses.includes(other));
    return (
      <Select<Role | ''>
        label={`Role of ${heading}`}
        bare
        options={role ? ROLES : [['', 'Automatic'], ...ROLES]}
        value={role ?? ''}
        onChange={(next) => next && setChosen(withRole(heading, next, others, chosen, inferred))}
      />
    );
  }

  if (first.isPending) return <Loading>Reading the file…</Loading>;
  const excerpt = aroundFaults.data ?? first.data;
  return (
    <>
      <Card
        title={file.name}
        lead={
          inferred &&
          `Sonde found ${counted(found!.observationCount, 'run')} of ${counted(inferred.factors.length, 'factor')}. Correct whatever it got wrong.`
        }
      >
        {first.data && excerpt && (
          <>
            <fieldset>
              <legend>{LABELS.response}: which columns hold what you measured?</legend>
              <div className="row">
                {headings.map((heading) => (
                  <Check
                    key={heading}
                    label={heading}
                    checked={responses.includes(heading)}
                    onChange={(isOn) =>
                      setPicked(
                        isOn
                          ? [...responses, heading]
                          : responses.filter((other) => other !== heading),
                      )
                    }
                  />
                ))}
              </div>
            </fieldset>
            <ExcerptTable excerpt={excerpt} faults={faults} above={roleField} />
          </>
        )}
        <Problem error={error}>
          {faults.length > 0
            ? 'Mend the marked cells in your file, and choose it again. Or change how it is read.'
            : undefined}
        </Problem>
        <Notes notes={found?.notices ?? noticesOf(error)} />
        <ReadingFields
          options={options}
          worksheets={first.data?.worksheets}
          isNeeded={error !== null}
          onChange={changeOptions}
        />
        {(onlyListed || (found && found.observationCount < (excerpt?.rowCount ?? 0))) && (
          <Check label={LABELS['only-listed']} checked={onlyListed} onChange={setOnlyListed} />
        )}
      </Card>
      {isAsked && preview.isPending && <Loading>Working out the factors…</Loading>}
      {found && (
        <Review
          preview={found}
          isStale={preview.isPlaceholderData}
          {...{ name, setName, edited, setEdited }}
        />
      )}
    </>
  );
}

function Review({
  preview,
  isStale,
  name,
  setName,
  edited,
  setEdited,
}: {
  preview: Preview;
  isStale: boolean;
  name: string;
  setName: (name: string) => void;
  edited?: Edited;
  setEdited: (edited: Edited) => void;
}): ReactNode {
  const [, navigate] = useLocation();
  const inferred = preview.definition as FactorsDefinition;
  const base = useMemo(() => draftOf({ ...inferred, goal: 'optimize' }), [inferred]);
  const draft = withEdits(base, edited);
  const create = useMutation({
    async mutationFn() {
      if (isStale) throw new Error('The file is still being read. Try again in a moment.');
      const definition = { ...inferred, name, ...definitionOf(draft) };
      const { observations = [] } = preview;
      return observations.length > 0
        ? api().createWithResults({ path: { name }, body: { definition, observations } })
        : api().createStudy({ body: definition });
    },
    onSuccess: (study) => navigate(studyAddress(study.name)),
  });
  return (
    <Form className="stack" action={create}>
      <DefinitionFields
        draft={draft}
        onChange={(next) => setEdited({ base, draft: next })}
        isNamed
        error={create.error}
      />
      <Finish name={name} onName={setName} action={create} />
    </Form>
  );
}
