import { type ReactNode, useState } from 'react';
import { api } from '../../../api/client.js';
import type { FactorsDefinition } from '../../../api/types.js';
import { useChange } from '../../../study/answers.js';
import { useMayChange, useStudy } from '../../../study/context.js';
import { Form, Submit } from '../../../ui/buttons.js';
import { Done } from '../../../ui/notices.js';
import { DefinitionFields, Refusal } from './definition-fields.js';
import { definitionOf, type Draft, draftOf } from './draft.js';

/** Changes a stored study. */
export default function Editor(): ReactNode {
  const { path, definition } = useStudy<'factors'>();
  const mayChange = useMayChange();
  const [edited, setEdited] = useState<{ from: FactorsDefinition; draft: Draft }>();
  const save = useChange(async () => {
    const { definition: latest, revision } = await api().getStudy({ path });
    if (JSON.stringify(latest) !== JSON.stringify(edited!.from))
      throw new Error(
        'Nothing was saved, because someone else has changed these settings meanwhile. Press Undo to see theirs.',
      );
    const changes = definitionOf(edited!.draft);
    // A cost that is left out would stay as it was.
    await api().reviseStudy(
      {
        path,
        body: { ...changes, cost: changes.cost ?? (definition.cost && 0) },
      },
      { ifMatch: `"${revision}"` },
    );
  });
  const hasChanges = edited !== undefined && !save.isSuccess;
  function edit(draft?: Draft): void {
    save.reset();
    setEdited(draft && { from: hasChanges ? edited.from : definition, draft });
  }
  return (
    <Form className="stack" action={save}>
      <fieldset className="stack" disabled={!mayChange}>
        <DefinitionFields
          draft={hasChanges ? edited.draft : draftOf(definition)}
          onChange={edit}
          isNamed
          error={save.error}
        />
      </fieldset>
      {save.isSuccess && (
        <Done>The changes are saved. Runs that were already suggested stay as they are.</Done>
      )}
      {hasChanges && (
        <div className="card stack pinned">
          <Refusal error={save.error} />
          <div className="row end">
            <button type="button" onClick={() => edit()}>
              Undo
            </button>
            <Submit action={save}>Save the changes</Submit>
          </div>
        </div>
      )}
    </Form>
  );
}
