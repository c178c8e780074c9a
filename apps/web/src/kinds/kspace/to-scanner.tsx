import type { InputOf } from '#client';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/client.js';
import { faultsOf } from '../../api/wording.js';
import { download } from '../../files/download.js';
import { useStudy } from '../../study/context.js';
import { optionalNumberIn } from '../../text/numbers.js';
import { Form, Submit, WorkButton } from '../../ui/buttons.js';
import { Card } from '../../ui/card.js';
import { NumberField, plainOptions, Select } from '../../ui/fields.js';
import { Problem } from '../../ui/notices.js';

type Query = NonNullable<InputOf<'exportPlan'>['query']>;
/** A label, and what holds if it is left empty. One without that must be filled in. */
type Fields = Partial<Record<keyof Query, readonly [string, string?]>>;

const ORDERS = [
  ['linear', 'Linear'],
  ['center-out', 'Centre out'],
] as const;
const EXTENSIONS = { json: 'json', bart: 'zip', pulseq: 'seq' };

const MAIN: Fields = {
  fov: ['Field of view (mm)'],
  maxGradient: ['Gradient limit (mT/m)'],
  maxSlew: ['Slew limit (T/m/s)'],
  thickness: ['Slice (mm)', '5'],
  flip: ['Flip angle (°)', '10'],
  te: ['TE (ms)', 'shortest'],
  tr: ['TR (ms)', 'shortest'],
};
const MORE: Fields = {
  phaseFov: ['Phase field of view (mm)', 'square pixels'],
  dwell: ['Dwell (µs)', '10'],
  pulse: ['RF pulse (ms)', '2'],
  dummies: ['Dummy scans', '0'],
  raster: ['Gradient raster (µs)', '10'],
  rfDeadTime: ['RF dead time (µs)', '100'],
  rfRingdown: ['RF ringdown (µs)', '30'],
  adcDeadTime: ['ADC dead time (µs)', '20'],
};

export function ToScanner(): ReactNode {
  const { name, path } = useStudy();
  const [order, setOrder] = useState<(typeof ORDERS)[number][0]>('linear');
  const [version, setVersion] = useState('1.5');
  const [typed, setTyped] = useState<Record<string, string>>({});

  async function save(format: keyof typeof EXTENSIONS, more: object = {}): Promise<void> {
    const response = await api().exportPlan({ path, query: { format, order, ...more } });
    download(`${name}.${EXTENSIONS[format]}`, await response.blob());
  }
  const numbers = Object.fromEntries(
    Object.entries(typed).map(([field, text]) => [field, optionalNumberIn(text)]),
  );
  const sequence = useMutation({
    mutationFn: () => save('pulseq', { ...numbers, pulseq: version }),
  });
  const faults = faultsOf(sequence.error).map(
    ({ field, detail }) =>
      `${{ ...MAIN, ...MORE }[field as keyof Query]?.[0] ?? field}: ${detail}.`,
  );
  const fieldsOf = (fields: Fields): ReactNode =>
    Object.entries(fields).map(([field, [label, otherwise]]) => (
      <NumberField
        key={field}
        label={label}
        required={!otherwise}
        placeholder={otherwise}
        value={typed[field] ?? ''}
        onChange={(text) => setTyped({ ...typed, [field]: text })}
      />
    ));

  return (
    <Card
      title="To the scanner"
      lead="The lines, in the order in which they are measured."
      className="unprinted"
    >
      <div className="row bottom">
        <Select label="Order" options={ORDERS} value={order} onChange={setOrder} />
        <WorkButton work={() => save('json')}>Download the lines</WorkButton>
        <WorkButton work={() => save('bart')}>Download a BART trajectory</WorkButton>
      </div>
      <Form className="item" action={sequence}>
        <div className="stack">
          <h3>A Pulseq gradient echo</h3>
          <div className="row bottom">
            {fieldsOf(MAIN)}
            <Select
              label="Version"
              options={plainOptions(['1.5', '1.4'])}
              value={version}
              onChange={setVersion}
            />
          </div>
          <details>
            <summary>More timing</summary>
            <div className="row bottom">{fieldsOf(MORE)}</div>
          </details>
          <Problem error={sequence.error}>{faults.join(' ') || undefined}</Problem>
          <div className="row apart">
            <small>
              No sequence from Sonde has been run on a scanner. Your site’s own safety checks apply.
            </small>
            <Submit action={sequence} className="">
              Download the sequence
            </Submit>
          </div>
        </div>
      </Form>
    </Card>
  );
}
