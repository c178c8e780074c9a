import type { ReactNode } from 'react';
import { faultsOf } from '../../../api/wording.js';
import { Card } from '../../../ui/card.js';
import { NumberField } from '../../../ui/fields.js';
import { Problem } from '../../../ui/notices.js';
import { GOALS } from '../goals.js';
import { blankTerm, ConstraintFields } from './constraint-fields.js';
import { type ConstraintDraft, type Draft, factorDraft, responseDraft } from './draft.js';
import { FactorFields } from './factor-fields.js';
import { Item, type ItemProps } from './item.js';
import { ListField } from './list-field.js';
import { ResponseFields } from './response-fields.js';

type List = 'factors' | 'responses' | 'constraints';

const AT_AN_ITEM = /^(definition\.)?((factors|responses|constraints)\[\d+\])/;

interface Props extends ItemProps<Draft> {
  /** Whether the factors and results are settled, by a file or by a stored study. */
  readonly isNamed: boolean;
  /** The server's refusal. Each of its faults is shown at its item. */
  readonly error: Error | null;
}

export function DefinitionFields({ draft, onChange, isNamed, error }: Props): ReactNode {
  const { goal, factors, responses, constraints } = draft;
  const change = (changes: Partial<Draft>): void => onChange({ ...draft, ...changes });
  const addConstraint = (type: ConstraintDraft['type']): void =>
    change({
      constraints: [
        ...constraints,
        { type, terms: [blankTerm(type), blankTerm(type)], min: '', max: '' },
      ],
    });

  function items<Name extends List>(
    list: Name,
    noun: string,
    fields: (props: ItemProps<Draft[Name][number]>) => ReactNode,
  ): ReactNode {
    const all: readonly Draft[Name][number][] = draft[list];
    const mayRemove = list === 'constraints' || (!isNamed && all.length > 1);
    return all.map((item, i) => (
      <Item
        key={i}
        title={isNamed && 'name' in item ? item.name : `${noun} ${i + 1}`}
        faults={faultsOf(error).filter(
          ({ field }) => AT_AN_ITEM.exec(field)?.[2] === `${list}[${i}]`,
        )}
        onRemove={mayRemove ? () => change({ [list]: all.toSpliced(i, 1) }) : undefined}
      >
        {fields({ draft: item, onChange: (next) => change({ [list]: all.with(i, next) }) })}
      </Item>
    ));
  }
  const adder = (label: string, add: () => void): ReactNode => (
    <button type="button" onClick={add}>
      {label}
    </button>
  );

  return (
    <>
      <Card title="What do you want?">
        <div className="choices" role="radiogroup" aria-label="Goal">
          {GOALS.map((each) => (
            <label key={each.goal} className="choice">
              <input
                type="radio"
                name="goal"
                checked={goal === each.goal}
                onChange={() => change({ goal: each.goal })}
              />
              <strong>{each.title}</strong>
              <small>{each.lead}</small>
            </label>
          ))}
        </div>
      </Card>
      <Card title="What do you measure?" lead="These are the responses.">
        {items('responses', 'Response', (props) => (
          <ResponseFields
            {...props}
            isNamed={isNamed}
            isSought={goal === 'optimize'}
            isOnly={responses.length === 1}
          />
        ))}
        {!isNamed && (
          <div>
            {adder('Add a response', () => change({ responses: [...responses, responseDraft()] }))}
          </div>
        )}
      </Card>
      <Card
        title="What can you vary?"
        lead={
          isNamed
            ? 'Sonde suggests only these values. Add any others that you could try.'
            : 'These are the factors.'
        }
      >
        {items('factors', 'Factor', (props) => (
          <FactorFields {...props} isNamed={isNamed} />
        ))}
        {!isNamed && (
          <div>{adder('Add a factor', () => change({ factors: [...factors, factorDraft()] }))}</div>
        )}
      </Card>
      <Card
        title="Constraints, costs and blocks"
        lead="All are optional. With costs, Sonde chooses the runs that are worth most for their price."
      >
        {items('constraints', 'Constraint', (props) => (
          <ConstraintFields {...props} factors={factors} />
        ))}
        <div className="row">
          {adder('Forbid a combination', () => addConstraint('forbid'))}
          {adder('Limit a total', () => addConstraint('sum'))}
        </div>
        <div className="row top">
          <NumberField
            label="Cost of any run"
            value={draft.cost}
            onChange={(cost) => change({ cost })}
          />
          <ListField
            label="Blocks: groups of runs that may differ a little"
            placeholder="plate, day"
            items={draft.blocks}
            onChange={(blocks) => change({ blocks })}
          />
        </div>
      </Card>
    </>
  );
}

/** Beside the button that was pressed. */
export function Refusal({ error }: { error: Error | null }): ReactNode {
  const faults = faultsOf(error);
  const isMarked = faults.length > 0 && faults.every(({ field }) => AT_AN_ITEM.test(field));
  return (
    <Problem error={error}>
      {isMarked ? 'Nothing was saved. Mend what is marked above.' : undefined}
    </Problem>
  );
}
