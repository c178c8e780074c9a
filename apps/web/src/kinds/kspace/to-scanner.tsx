import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/client.js';
import { download } from '../../files/download.js';
import { useStudy } from '../../study/context.js';
import { Form, Submit, WorkButton } from '../../ui/buttons.js';
import { Card } from '../../ui/card.js';
import { plainOptions, Select } from '../../ui/fields.js';
import { Problem } from '../../ui/notices.js';
import { complaintsOf, type Fields, NumberFields, numbersIn, type Typed } from './number-fields.js';
import { nounOf } from './outline.js';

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
const READOUT: Fields = { samples: ['Samples in a readout'] };
const SLAB: Fields = { thickness: ['Slab (mm)', 'cubic voxels'] };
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
  const { name, path, definition } = useStudy<'kspace'>();
  const { type } = definition.trajectory;
  const noun = nounOf(definition);
  const [readout, main] = type === 'ky-kz' ? [READOUT, { ...MAIN, ...SLAB }] : [{}, MAIN];
  const [order, setOrder] = useState<(typeof ORDERS)[number][0]>('linear');
  const [version, setVersion] = useState('1.5');
  const [typed, setTyped] = useState<Typed>({});

  async function save(format: keyof typeof EXTENSIONS, more: object = {}): Promise<void> {
    const response = await api().exportPlan({
      path,
      query: { format, order, ...numbersIn(readout, typed), ...more },
    });
    download(`${name}.${EXTENSIONS[format]}`, await response.blob());
  }
  const sequence = useMutation({
    mutationFn: () =>
      save('pulseq', { ...numbersIn({ ...main, ...MORE }, typed), pulseq: version }),
  });
  const fieldsOf = (fields: Fields): ReactNode => (
    <NumberFields fields={fields} typed={typed} onChange={setTyped} />
  );

  return (
    <Card
      title="To the scanner"
      lead={`The ${noun}s, in the order in which they are measured.`}
      className="unprinted"
    >
      <div className="row bottom">
        <Select label="Order" options={ORDERS} value={order} onChange={setOrder} />
        {fieldsOf(readout)}
        <WorkButton work={() => save('json')}>Download the {noun}s</WorkButton>
        <WorkButton work={() => save('bart')}>Download a BART trajectory</WorkButton>
      </div>
      {type !== 'spiral' && type !== 'supplied' && (
        <Form className="item" action={sequence}>
          <div className="stack">
            <h3>A Pulseq gradient echo</h3>
            <div className="row bottom">
              {fieldsOf(main)}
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
            <Problem error={sequence.error}>
              {complaintsOf(sequence.error, { ...readout, ...main, ...MORE })}
            </Problem>
            <div className="row apart">
              <small>
                No sequence from Sonde has been run on a scanner. Your site’s own safety checks
                apply.
              </small>
              <Submit action={sequence} className="">
                Download the sequence
              </Submit>
            </div>
          </div>
        </Form>
      )}
    </Card>
  );
}
