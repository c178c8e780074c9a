import { allPages, type AnswerOf } from '#client';
import type { ReactNode } from 'react';
import { api } from '../api/client.js';
import { downloadCsv } from '../files/csv.js';
import { counted } from '../text/numbers.js';
import { listed, timeText } from '../text/words.js';
import { WorkButton } from '../ui/buttons.js';
import { Card } from '../ui/card.js';
import { Pager, useCursor } from '../ui/pager.js';
import { Await } from '../ui/states.js';
import { Table } from '../ui/table.js';
import { useAnswer } from './answers.js';
import { useStudy } from './context.js';

const PAGE = 50;

type Entry = AnswerOf<'listOutline'>['history'][number];

function accountOf({
  type,
  trials = [],
  observations = [],
  corrections = [],
  status,
  state,
  engine,
}: Entry): string {
  const named = (noun: string, ids: readonly number[]): string =>
    ids.length <= 3
      ? `${noun}${ids.length > 1 ? 's' : ''} ${listed(ids.map(String))}`
      : counted(ids.length, noun);
  const accounts: Record<Entry['type'], string> = {
    created: 'Started the study',
    suggested: `Suggested ${named('trial', trials)}`,
    observed: [
      observations.length > 0 && `Added ${named('observation', observations)}`,
      corrections.length > 0 && `Corrected ${named('observation', corrections)}`,
    ]
      .filter(Boolean)
      .join('. '),
    listed: 'Added items',
    scanned: 'Added a scan',
    closed: `Marked ${named('trial', trials)} as ${status}`,
    corrected: `Corrected ${named('observation', corrections)}`,
    retracted: `Retracted ${named('observation', observations)}`,
    revised: engine ? `Changed the settings, with the engine ${engine}` : 'Changed the settings',
    marked: `Made the study ${state}`,
  };
  return accounts[type];
}

export default function History(): ReactNode {
  const { name, path, revision } = useStudy();
  const cursor = useCursor();
  const page = useAnswer(['history', cursor], (signal) =>
    api().listOutline({ path, query: { cursor, limit: PAGE } }, { signal }),
  );

  async function downloadAll(): Promise<void> {
    const entries = await allPages(
      (query) => api().listOutline({ path, query }),
      ({ history }) => history,
    );
    downloadCsv(`${name} history`, {
      header: ['step', 'time', 'what happened', 'reason'],
      rows: entries
        .map((entry) => [entry.revision, entry.at, accountOf(entry), entry.reason])
        .toReversed(),
    });
  }

  return (
    <Card
      title="History"
      lead="All that has happened, newest first. Nothing is ever overwritten."
      actions={<WorkButton work={downloadAll}>Download CSV</WorkButton>}
    >
      <Await answer={page}>
        {({ history, next }) => (
          <>
            <Table label="History">
              <thead>
                <tr>
                  <th className="number tight">Step</th>
                  <th className="tight">When</th>
                  <th>What happened</th>
                </tr>
              </thead>
              <tbody>
                {history.map((entry) => (
                  <tr key={entry.revision}>
                    <td className="number muted">{entry.revision}</td>
                    <td className="tight">{timeText(entry.at)}</td>
                    <td>
                      {accountOf(entry)}
                      {entry.reason && <span className="muted">: {entry.reason}</span>}
                    </td>
                  </tr>
                ))}
              </tbody>
            </Table>
            <Pager next={next} newest={revision} size={PAGE} />
          </>
        )}
      </Await>
    </Card>
  );
}
