import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client.js';
import { allStudies } from '../api/studies.js';
import { useChange } from '../study/answers.js';
import { useStudy } from '../study/context.js';
import { counted } from '../text/numbers.js';
import { Form, Submit } from '../ui/buttons.js';
import { Card } from '../ui/card.js';
import { plainOptions, Select } from '../ui/fields.js';
import { Done, Problem } from '../ui/notices.js';

export function Borrow(): ReactNode {
  const { name, kind, path } = useStudy();
  const [chosen, setChosen] = useState('');
  const others = useQuery({
    queryKey: ['lenders', name],
    queryFn: async () =>
      (await allStudies()).flatMap((other) =>
        other.kind === kind && other.name !== name ? [other.name] : [],
      ),
  });
  const borrowing = useChange(() => api().borrow({ path, body: { from: [chosen] } }));
  return (
    <Card
      title="Borrow from another study"
      className="unprinted"
      lead="Its results are copied here as another task. Sonde finds out how alike the two are, and leans on it only that far."
    >
      {others.data?.length === 0 ? (
        <p className="muted">There is no other study of this kind yet.</p>
      ) : (
        <Form className="row bottom" action={borrowing}>
          <Select
            label="Study"
            required
            options={[['', 'Choose…'], ...plainOptions(others.data ?? [])]}
            value={chosen}
            onChange={setChosen}
          />
          <Submit action={borrowing}>Borrow its results</Submit>
        </Form>
      )}
      <Problem error={borrowing.error ?? others.error} />
      {borrowing.data && (
        <Done>
          {borrowing.data.added > 0
            ? `Copied ${counted(borrowing.data.added, 'result')}.`
            : 'All its results are here already.'}
        </Done>
      )}
    </Card>
  );
}
