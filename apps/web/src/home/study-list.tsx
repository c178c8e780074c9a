import type { Definition } from '#client';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import type { ListedStudy } from '../api/studies.js';
import { studyAddress } from '../app/addresses.js';
import { kinds } from '../kinds/registry.js';
import { timeText } from '../text/words.js';
import { TextField } from '../ui/fields.js';
import { Table } from '../ui/table.js';

const FIRST_SHOWN = 12;

export function StudyList({ studies }: { studies: readonly ListedStudy[] }): ReactNode {
  const [sought, setSought] = useState('');
  const [most, setMost] = useState(FIRST_SHOWN);
  const found = studies.filter(({ name }) =>
    name.toLowerCase().includes(sought.trim().toLowerCase()),
  );
  return (
    <section className="stack">
      <div className="row apart">
        <h1>Studies</h1>
        {studies.length > FIRST_SHOWN && (
          <TextField
            label="Find a study"
            bare
            type="search"
            placeholder="Find a study"
            value={sought}
            onChange={setSought}
          />
        )}
      </div>
      <div className="card stack">
        <Table label="Studies">
          <thead>
            <tr>
              <th>Name</th>
              <th>Kind</th>
              <th>Started</th>
            </tr>
          </thead>
          <tbody>
            {found.slice(0, most).map(({ name, kind, state, createdAt }) => (
              <tr key={name}>
                <th scope="row">
                  <Link href={studyAddress(name)}>{name}</Link>{' '}
                  {state !== 'active' && <span className="badge">{state}</span>}
                </th>
                <td>{kinds[kind as Definition['kind']].title}</td>
                <td>{timeText(createdAt)}</td>
              </tr>
            ))}
          </tbody>
        </Table>
        {found.length === 0 && <p className="muted">No study has such a name.</p>}
        {found.length > most && <button onClick={() => setMost(5 * most)}>Show more</button>}
      </div>
    </section>
  );
}
