import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { api } from '../../../api/client.js';
import { studyAddress } from '../../../app/addresses.js';
import { Form } from '../../../ui/buttons.js';
import { DefinitionFields } from '../form/definition-fields.js';
import { definitionOf, draftOf } from '../form/draft.js';
import { Finish } from './finish.js';

const BLANK = draftOf({ goal: 'optimize', factors: [{ name: '' }], responses: [{ name: '' }] });

export default function FromForm(): ReactNode {
  const [, navigate] = useLocation();
  const [name, setName] = useState('');
  const [draft, setDraft] = useState(BLANK);
  const create = useMutation({
    mutationFn: async () =>
      api().createStudy({ body: { name, kind: 'factors', ...definitionOf(draft) } }),
    onSuccess: (study) => navigate(studyAddress(study.name, 'runs')),
  });
  return (
    <Form className="stack" action={create}>
      <DefinitionFields draft={draft} onChange={setDraft} isNamed={false} error={create.error} />
      <Finish name={name} onName={setName} action={create} />
    </Form>
  );
}
