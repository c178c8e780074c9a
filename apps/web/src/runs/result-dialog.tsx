// Correcting or retracting a result, or adding one that was not suggested.

import type { InputOf, Observation } from '#client';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client.js';
import type { ResponseDefinition } from '../api/types.js';
import { useChange } from '../study/answers.js';
import { useStudy } from '../study/context.js';
import { numberIn, textOf } from '../text/numbers.js';
import { headingOf } from '../text/words.js';
import { Form, Submit } from '../ui/buttons.js';
import { Dialog } from '../ui/dialog.js';
import { NumberField, Select, TextField } from '../ui/fields.js';
import { Problem } from '../ui/notices.js';
import { SettingField } from './cells.js';
import { isCategory, type Layout, own, readingOf, useLayout } from './layout.js';

type Statement = Omit<InputOf<'observe'>['body']['observations'][number], 'trial'>;

interface TypedReading {
  readonly value: string;
  readonly sd: string;
  readonly censored: string;
}

/** Each list follows the layout's. */
interface Typed {
  readonly settings: readonly string[];
  readonly blocks: readonly string[];
  readonly readings: readonly TypedReading[];
}

function typedOf({ factors, blocks, responses }: Layout, observation?: Observation): Typed {
  return {
    settings: factors.map(({ name }) => textOf(observation?.settings![name])),
    blocks: blocks.map((name) => textOf(own(observation?.blocks, name))),
    readings: responses.map((response) => {
      const { value, sd, censored } = (observation && readingOf(observation, response)) ?? {};
      return { value: textOf(value), sd: textOf(sd), censored: textOf(censored) };
    }),
  };
}

function statementOf({ factors, blocks, responses }: Layout, typed: Typed): Statement {
  function filled<Value>(
    names: readonly string[],
    texts: readonly string[],
    read: (text: string) => Value,
  ): Record<string, Value> | undefined {
    const entries = names.flatMap((name, i) =>
      texts[i].trim() === '' ? [] : [[name, read(texts[i].trim())] as const],
    );
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  }
  const names = responses.map(({ name }) => name);
  const qualifiers = (part: 'sd' | 'censored'): string[] =>
    typed.readings.map((reading) => (reading.value.trim() ? reading[part] : ''));
  return {
    settings:
      factors.length === 0
        ? undefined
        : Object.fromEntries(
            factors.map((factor, i) => [
              factor.name,
              isCategory(factor) ? typed.settings[i] : numberIn(typed.settings[i]),
            ]),
          ),
    value: Object.fromEntries(
      responses.map(({ name, type }, i) => {
        const { value } = typed.readings[i];
        return [
          name,
          value.trim() === '' ? null : type === 'binary' ? value === 'true' : numberIn(value),
        ];
      }),
    ),
    sd: filled(names, qualifiers('sd'), numberIn),
    censored: filled(names, qualifiers('censored'), String),
    blocks: filled(blocks, typed.blocks, String),
  };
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
  const [typed, setTyped] = useState(before);
  const [reason, setReason] = useState('');
  // Under one key, pressing Save again after a lost answer cannot add the run twice.
  const [idempotencyKey] = useState(() => `${Date.now()} ${Math.random()}`);
  const stored = observation && { ...path, observation: observation.id };
  const why = { reason: reason.trim() || undefined };

  const save = useChange(async () => {
    const statement = statementOf(layout, typed);
    if (stored) await api().correct({ path: stored, body: { ...statement, ...why } });
    else await api().observe({ path, body: { observations: [statement] } }, { idempotencyKey });
    onClose();
  });
  const retract = useChange(() => api().retract({ path: stored!, query: why }).then(onClose));

  return (
    <Dialog
      title={observation ? `Correct observation ${observation.id}` : 'Add a run of your own'}
      onClose={onClose}
    >
      <Form className="stack" action={save}>
        {responses.map((response, i) => (
          <ReadingFields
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
              onClick={() => retract.mutate()}
            >
              Retract it
            </button>
          )}
          <button type="button" onClick={onClose}>
            Cancel
          </button>
          <Submit action={save}>Save</Submit>
        </div>
      </Form>
    </Dialog>
  );
}

function ReadingFields({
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
  const bound = (
    part: keyof TypedReading,
  ): { value: string; onChange: (text: string) => void } => ({
    value: reading[part],
    onChange: (text) => onChange({ ...reading, [part]: text }),
  });
  const label = headingOf(response);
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
