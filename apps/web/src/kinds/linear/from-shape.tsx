import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { api } from '../../api/client.js';
import { studyAddress } from '../../app/addresses.js';
import { Form, Submit } from '../../ui/buttons.js';
import { NameField, Select, TextField } from '../../ui/fields.js';
import { Problem } from '../../ui/notices.js';

const PATTERNS = [
  ['free', 'Any (the best)'],
  ['hadamard', 'Hadamard (two levels)'],
  ['fourier', 'Fourier (waves)'],
  ['wavelet', 'Wavelets'],
] as const;

export default function FromShape(): ReactNode {
  const [, navigate] = useLocation();
  const [name, setName] = useState('');
  const [sides, setSides] = useState(['64', '64']);
  const [patterns, setPatterns] = useState<(typeof PATTERNS)[number][0]>('free');
  const shape: [number, number] = [Number(sides[0]), Number(sides[1])];
  const create = useMutation({
    mutationFn: () =>
      api().createStudy({
        body: { name, kind: 'linear', dimension: shape[0] * shape[1], image: { shape, patterns } },
      }),
    onSuccess: () => navigate(studyAddress(name)),
  });
  return (
    <Form className="card stack" action={create}>
      <div className="row top">
        {['Rows', 'Columns'].map((label, axis) => (
          <TextField
            key={label}
            label={label}
            className="short"
            type="number"
            min={4}
            max={128}
            required
            value={sides[axis]}
            onChange={(text) => setSides(sides.with(axis, text))}
          />
        ))}
        <Select
          label="Patterns that you can show"
          options={PATTERNS}
          value={patterns}
          onChange={setPatterns}
        />
      </div>
      <div className="row apart">
        <NameField value={name} onChange={setName} />
        <Submit action={create}>Start the study</Submit>
      </div>
      <Problem error={create.error} />
    </Form>
  );
}
