// Labelling by keyboard. The model's own guess is not shown, since it would sway the answer.

import { type ReactNode, useEffect, useState } from 'react';
import type { Level } from '../../api/types.js';
import { useLayout } from '../../runs/layout.js';
import { useMayChange, useStudy } from '../../study/context.js';
import { numberIn, significant } from '../../text/numbers.js';
import { headingOf, levelText } from '../../text/words.js';
import { Form, Submit } from '../../ui/buttons.js';
import { Card, Facts } from '../../ui/card.js';
import { NumberField } from '../../ui/fields.js';
import { Problem } from '../../ui/notices.js';
import { Await, Empty } from '../../ui/states.js';
import AddItems from './add-items.js';
import { type Move, type Turn, type Turns, useTurns } from './turns.js';

/** S and U are taken. The capitals need Shift. */
const KEYS = '123456789abcdefghijklmnopqrtvwxyzABCDEFGHIJKLMNOPQ';
const FEATURES_SHOWN = 12;

interface Choice {
  readonly key: string;
  readonly title: string;
  readonly move: Move;
}

export default function Label(): ReactNode {
  const { state, itemCount } = useStudy();
  if (!useMayChange() || state !== 'active')
    return <Empty title="Labels cannot be added here now" />;
  return itemCount ? <Labeller /> : <AddItems />;
}

function useChoices(): Choice[] {
  const [{ type, classes = [] }] = useLayout().responses;
  const choice = (key: string, label: Level): Choice => ({
    key,
    title: levelText(label),
    move: { label },
  });
  return type === 'binary'
    ? [choice('y', true), choice('n', false)]
    : classes.map((label, i) => choice(KEYS[i], label));
}

function Labeller(): ReactNode {
  const turns = useTurns();
  const { last, move } = turns;
  const choices = useChoices();
  const others: Choice[] = [
    { key: 's', title: 'Skip it for good', move: 'skip' },
    ...(last
      ? [
          {
            key: 'u',
            title: `Undo “${levelText(last.label)}” for item ${last.item.id}`,
            move: 'undo' as const,
          },
        ]
      : []),
  ];
  useEffect(() => {
    function press(event: KeyboardEvent): void {
      const all = [...choices, ...others];
      const found =
        all.find(({ key }) => key === event.key) ??
        all.find(({ key }) => key === event.key.toLowerCase());
      if (!found || event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      move(found.move);
    }
    document.addEventListener('keydown', press);
    return () => document.removeEventListener('keydown', press);
  });

  return (
    <>
      <Await answer={turns.current} waiting="Choosing an item…">
        {(turn) =>
          turn ? (
            <ItemCard turn={turn}>
              {choices.length > 0 ? (
                <Keys choices={choices} turns={turns} className="primary" />
              ) : (
                <Amount key={turn.item.id} turns={turns} />
              )}
            </ItemCard>
          ) : (
            <Empty title="No item is left to label" />
          )
        }
      </Await>
      <Problem error={turns.error} />
      <Keys choices={others} turns={turns} />
    </>
  );
}

function ItemCard({ turn: { item }, children }: { turn: Turn; children: ReactNode }): ReactNode {
  const { id, note, features, unlistedCount } = item;
  const facts = features.map(({ name, value }) => [name, significant(value, 5)] as const);
  return (
    <Card title={`Item ${id}`} lead="Of all that are left, its label would teach the most.">
      <div className="stack" aria-live="polite">
        {note && <p className="item-note">{note}</p>}
        <details open={!note && facts.length <= FEATURES_SHOWN}>
          <summary>
            Its features, where not zero{unlistedCount > 0 && `, but for ${unlistedCount} more`}
          </summary>
          <Facts facts={facts} />
        </details>
      </div>
      {children}
    </Card>
  );
}

function Keys({
  choices,
  turns,
  className,
}: {
  choices: readonly Choice[];
  turns: Turns;
  className?: string;
}): ReactNode {
  return (
    <div className="row">
      {choices.map(({ key, title, move }) => (
        <button
          key={key}
          className={className}
          aria-keyshortcuts={key}
          aria-disabled={turns.isBusy}
          onClick={() => turns.move(move)}
        >
          <kbd aria-hidden>{key}</kbd> {title}
        </button>
      ))}
    </div>
  );
}

function Amount({ turns }: { turns: Turns }): ReactNode {
  const [response] = useLayout().responses;
  const [text, setText] = useState('');
  const action = { isPending: turns.isBusy, mutate: () => turns.move({ label: numberIn(text) }) };
  return (
    <Form className="row bottom" action={action}>
      <NumberField label={headingOf(response)} autoFocus required value={text} onChange={setText} />
      <Submit action={action}>Save</Submit>
    </Form>
  );
}
