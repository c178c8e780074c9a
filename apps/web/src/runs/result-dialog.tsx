// Correcting or retracting a result, or adding one that was not suggested.

import type { Observation } from '#client';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client.js';
import { freshKey } from '../api/idempotency.js';
import { readStored, writeStored } from '../api/stored.js';
import type { ResponseDefinition } from '../api/types.js';
import { useChange } from '../study/answers.js';
import { useStudy } from '../study/context.js';
import { headingOf } from '../text/words.js';
import { binder } from '../ui/binder.js';
import { Form, Submit } from '../ui/buttons.js';
import { Dialog } from '../ui/dialog.js';
import { NumberField, plainOptions, Select, TextField } from '../ui/fields.js';
import { Problem } from '../ui/notices.js';
import { SettingField } from './cells.js';
import { useLayout } from './layout.js';
import { TaskField } from '../tasks/choice.js';
import { statementOf, type Typed, typedOf, type TypedReading } from './typed-result.js';

interface Draft {
  readonly typed: Typed;
  /** Under one key, pressing Save again after a lost answer cannot add the run twice. */
  readonly idempotencyKey: string;
}

/** Where the browser keeps a run that is being added, until it is saved or cancelled. */
export function useOwnRunPlace(): string {
  const { name, createdAt } = useStudy();
  return `own run ${name} ${createdAt} ${JSON.stringify(useLayout().blocks)}`;
}

export function ResultDialog({
  observation,
  onClose,
}: {
  observation?: Observation;
  onClose: () => void;
}): ReactNode {
  const { path } = useStudy();
  const layout = useLayout();
  const { factors, blocks, responses } = layout;
  const [before] = useState(() => typedOf(layout, observation));
  const place = useOwnRunPlace();
  const [{ typed, idempotencyKey }, setDraft] = useState((): Draft => {
    const kept = !observation && readStored(place);
    return kept ? (JSON.parse(kept) as Draft) : { typed: before, idempotencyKey: freshKey() };
  });
  function setTyped(next: Typed): void {
    const draft = { typed: next, idempotencyKey };
    setDraft(draft);
    if (!observation) writeStored(place, JSON.stringify(draft));
  }
  function finish(): void {
    if (!observation) writeStored(place, null);
    onClose();
  }
  const [reason, setReason] = useState('');
  const [isSure, setIsSure] = useState(false);
  const stored = observation && { ...path, observation: observation.id };
  const why = { reason: reason.trim() || undefined };

  const save = useChange(async () => {
    const statement = statementOf(layout, typed, before);
    if (stored) await api().correct({ path: stored, body: { ...statement, ...why } });
    else await api().observe({ path, body: { observations: [statement] } }, { idempotencyKey });
    finish();
  });
  const retract = useChange(() => api().retract({ path: stored!, query: why }).then(onClose));

  return (
    <Dialog
      title={observation ? `Correct observation ${observation.id}` : 'Add a run of your own'}
      onClose={onClose}
    >
      <Form className="stack" action={save}>
        {responses.map((response, i) => (
          <ValueFields
            key={response.name}
            response={response}
            reading={typed.readings[i]}
            isOnly={responses.length === 1}
            hadSd={before.readings[i].sd !== ''}
            onChange={(reading) =>
              setTyped({ ...typed, readings: typed.readings.with(i, reading) })
            }
          />
        ))}
        {layout.task && (
          <TaskField
            label={layout.task}
            required={before.task !== undefined}
            value={typed.task ?? ''}
            onChange={(task) => setTyped({ ...typed, task })}
          />
        )}
        {factors.length > 0 && (
          <fieldset>
            <legend>What was really used</legend>
            <div className="row bottom">
              {factors.map((factor, i) => (
                <SettingField
                  key={factor.name}
                  factor={factor}
                  required
                  value={typed.settings[i]}
                  onChange={(text) =>
                    setTyped({ ...typed, settings: typed.settings.with(i, text) })
                  }
                />
              ))}
              {blocks.map((block, i) => (
                <TextField
                  key={block}
                  label={block}
                  className="short"
                  required={before.blocks[i] !== ''}
                  value={typed.blocks[i]}
                  onChange={(text) => setTyped({ ...typed, blocks: typed.blocks.with(i, text) })}
                />
              ))}
            </div>
          </fieldset>
        )}
        {observation && (
          <TextField
            label="Reason, for the history"
            maxLength={1000}
            value={reason}
            onChange={setReason}
          />
        )}
        <Problem error={save.error ?? retract.error} />
        <div className="row end">
          {observation && (
            <button
              type="button"
              className="danger aside"
              aria-busy={retract.isPending}
              onClick={() => (isSure ? retract.mutate() : setIsSure(true))}
            >
              {isSure ? 'Yes, stop counting it for good' : 'Retract it…'}
            </button>
          )}
          <button type="button" onClick={finish}>
            Cancel
          </button>
          <Submit action={save}>Save</Submit>
        </div>
      </Form>
    </Dialog>
  );
}

function ValueFields({
  response,
  reading,
  isOnly,
  hadSd,
  onChange,
}: {
  response: ResponseDefinition;
  reading: TypedReading;
  isOnly: boolean;
  /** It can be changed, but not removed. */
  hadSd: boolean;
  onChange: (reading: TypedReading) => void;
}): ReactNode {
  const takesQualifiers = useLayout().factors.length > 0;
  const bound = binder(reading, onChange);
  const label = headingOf(response);
  if (response.classes)
    return <Select label={label} options={plainOptions(response.classes)} {...bound('value')} />;
  if (response.type === 'binary')
    return (
      <Select
        label={label}
        required={isOnly}
        options={[
          ['', 'Not measured'],
          ['true', 'Yes'],
          ['false', 'No'],
        ]}
        {...bound('value')}
      />
    );
  return (
    <div className="row bottom" role="group" aria-label={`Reading of ${response.name}`}>
      <NumberField label={label} required={isOnly} {...bound('value')} />
      {takesQualifiers && (
        <>
          <Select
            label="The result was"
            options={[
              ['', 'This value'],
              ['below', 'Below this limit'],
              ['above', 'Above this limit'],
            ]}
            {...bound('censored')}
          />
          <NumberField label="± if known" required={hadSd} {...bound('sd')} />
        </>
      )}
    </div>
  );
}
