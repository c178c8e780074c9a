import type { Trial } from '#client';
import { type KeyboardEvent, type ReactNode, useId, useState } from 'react';
import { api } from '../api/client.js';
import { useMayChange, useStudy } from '../study/context.js';
import { refreshStudy } from '../study/live.js';
import { significant, textOf } from '../text/numbers.js';
import { listed, type Named } from '../text/words.js';
import { WorkButton } from '../ui/buttons.js';
import { CandidateCells, entryColumn, SettingField } from './cells.js';
import type { DraftBook } from './drafts.js';
import { forecastText, partFor } from './forecasts.js';
import { useLayout } from './layout.js';
import type { CellFault } from './typed-sheet.js';

const ENDINGS = [
  ['failed', 'It failed', 'It may be suggested again'],
  ['infeasible', 'It cannot be done', 'It is never suggested again'],
  ['cancelled', 'Skip it', 'It may be suggested again'],
] as const;

interface Props {
  readonly trial: Trial;
  readonly reason: string;
  readonly book: DraftBook;
  /** Those to be typed in. */
  readonly columns: readonly Named[];
  readonly faults: readonly CellFault[];
  readonly onPaste: (text: string, column: number) => void;
}

export function TrialRows({ trial, reason, book, columns, faults, onPaste }: Props): ReactNode {
  const layout = useLayout();
  const mayChange = useMayChange();
  const [isOpen, setIsOpen] = useState(false);
  const faultId = useId();
  const { id, status, cost } = trial;
  const draft = book.drafts.get(id);
  const changed = layout.factors.flatMap(({ name }) =>
    draft?.has(name) ? `${name} ${draft.get(name)}` : [],
  );
  return (
    <tbody>
      <tr>
        <th scope="row">{id}</th>
        <CandidateCells candidate={trial} />

        {columns.map(({ name }, j) => {
          const isFaulty = faults.some(({ column }) => column === name);
          return (
            <td key={name} {...entryColumn(j, columns.length)}>
              <input
                aria-label={`${name} of trial ${id}`}
                aria-invalid={isFaulty}
                aria-describedby={isFaulty ? faultId : undefined}
                autoComplete="off"
                data-column={j}
                readOnly={!mayChange}
                value={draft?.get(name) ?? ''}
                onChange={({ target }) =>
                  book.write([{ trial: id, column: name, text: target.value }])
                }
                onKeyDown={moveAsInSheet}
                onPaste={(event) => {
                  const text = event.clipboardData.getData('text');
                  if (!mayChange || !/[\t\n]/.test(text)) return;
                  event.preventDefault();
                  onPaste(text, j);
                }}
              />
            </td>
          );
        })}
      </tr>
      <tr className="aside">
        <td />
        <td colSpan={layout.columns.length + columns.length}>
          <div className="remarks">
            <div className="reason unprinted">
              <p>
                <Forecasts trial={trial} />
                {reason} {cost !== undefined && `Costs ${significant(cost)}.`}
              </p>
              <button
                type="button"
                className="quiet opener"
                aria-label={`More for trial ${id}`}
                aria-expanded={isOpen}
                onClick={() => setIsOpen(!isOpen)}
              >
                More
              </button>
            </div>
            {status !== 'pending' && (
              <p className="caution">
                This trial has since been marked {status}.{' '}
                {status === 'completed'
                  ? 'Saving would replace its result.'
                  : 'Its result can still be saved.'}{' '}
                <button
                  type="button"
                  className="link"
                  onClick={() => book.forget(new Map([[id, draft!]]))}
                >
                  Discard what was typed
                </button>
              </p>
            )}
            {changed.length > 0 && <p className="caution">Really used: {listed(changed)}.</p>}
            {faults.length > 0 && (
              <p id={faultId} className="fault">
                {faults
                  .map(({ column, detail }) => (column ? `${column}: ${detail}.` : `${detail}.`))
                  .join(' ')}
              </p>
            )}
            {isOpen && <More trial={trial} book={book} />}
          </div>
        </td>
      </tr>
    </tbody>
  );
}

/** The arrows move down and up a column. Enter moves down and then to the next column, and saves from the last cell. */
function moveAsInSheet(event: KeyboardEvent<HTMLInputElement>): void {
  const step = { ArrowDown: 1, Enter: 1, ArrowUp: -1 }[event.key];
  if (step === undefined) return;
  const input = event.currentTarget;
  const cells = [...input.form!.querySelectorAll<HTMLInputElement>('[data-column]')]
    .filter(({ dataset }) => event.key === 'Enter' || dataset.column === input.dataset.column)
    .toSorted((a, b) => Number(a.dataset.column) - Number(b.dataset.column));
  const next = cells[cells.indexOf(input) + step] as HTMLInputElement | undefined;
  if (!next) return;
  event.preventDefault();
  next.focus();
}

function Forecasts({ trial: { prediction } }: { trial: Trial }): ReactNode {
  const { responses } = useLayout();
  const expected = responses.flatMap((response) => {
    const forecast = prediction && partFor(prediction, response);
    if (!forecast) return [];
    const { value, range } = forecastText(forecast, response);
    return `${responses.length > 1 ? `${response.name} ` : ''}${value} (${range})`;
  });
  return expected.length > 0 && <span className="forecast">Expect {listed(expected)}. </span>;
}

function More({ trial, book }: Pick<Props, 'trial' | 'book'>): ReactNode {
  const { name, path } = useStudy();
  const { factors } = useLayout();
  const mayChange = useMayChange();
  const { id, settings, informationGain } = trial;
  const draft = book.drafts.get(id);
  // A field that has been emptied is as planned, but must not refill itself under the cursor.
  const [emptied, setEmptied] = useState<string>();

  async function end(status: (typeof ENDINGS)[number][0]): Promise<void> {
    await api().endTrial({ path: { ...path, trial: id }, body: { status } });
    if (draft) book.forget(new Map([[id, draft]]));
    await refreshStudy(name);
  }

  return (
    <div className="stack more unprinted">
      {mayChange && factors.length > 0 && (
        <fieldset>
          <legend>What was really used</legend>
          <div className="row bottom">
            {factors.map((factor) => {
              const planned = textOf(settings![factor.name]);
              return (
                <SettingField
                  key={factor.name}
                  factor={factor}
                  value={draft?.get(factor.name) ?? (emptied === factor.name ? '' : planned)}
                  onChange={(text) => {
                    setEmptied(text === '' ? factor.name : undefined);
                    book.write([
                      { trial: id, column: factor.name, text: text === planned ? '' : text },
                    ]);
                  }}
                />
              );
            })}
          </div>
        </fieldset>
      )}
      {mayChange && (
        <fieldset>
          <legend>If there will be no result</legend>
          <div className="row">
            {ENDINGS.map(([status, label, effect]) => (
              <WorkButton key={status} title={effect} work={() => end(status)}>
                {label}
              </WorkButton>
            ))}
          </div>
        </fieldset>
      )}
      <small>
        Expected information gain: {significant(informationGain, 2)} nats. An expected range is the
        central 90% for a new measurement.
      </small>
    </div>
  );
}
