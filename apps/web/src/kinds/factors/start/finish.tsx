import type { ReactNode } from 'react';
import { Submit } from '../../../ui/buttons.js';
import { NameField } from '../../../ui/fields.js';
import { Refusal } from '../form/definition-fields.js';

export function Finish({
  name,
  onName,
  action,
}: {
  name: string;
  onName: (name: string) => void;
  action: { isPending: boolean; error: Error | null; mutate: () => void };
}): ReactNode {
  return (
    <div className="card stack">
      <div className="row apart">
        <NameField value={name} onChange={onName} />
        <Submit action={action}>Start the study</Submit>
      </div>
      <Refusal error={action.error} />
    </div>
  );
}
