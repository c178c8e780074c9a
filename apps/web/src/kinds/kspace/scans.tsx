import type { AnswerOf } from '#client';
import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../../api/client.js';
import { useStudy } from '../../study/context.js';
import { Card } from '../../ui/card.js';
import { Await } from '../../ui/states.js';
import { pictureOf } from '../../plots/shades.js';

type Stored = Omit<AnswerOf<'listScans'>['scans'][number], 'image'> & { picture: string };

/** The scans that the study has. */
function useScans(): UseQueryResult<Stored[]> {
  const { name, path, createdAt, scanCount } = useStudy();
  return useQuery({
    queryKey: ['scans', name, createdAt, scanCount],
    queryFn: async ({ signal }) =>
      (await api().listScans({ path }, { signal })).scans.map(({ image, ...facts }) => ({
        ...facts,
        picture: pictureOf(image, 'grey'),
      })),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
  });
}

export function Scans(): ReactNode {
  const { scanCount, definition } = useStudy();
  const scans = useScans();
  if (scanCount === 0) return null;
  return (
    <Card title="Scans" lead={definition.description}>
      <Await answer={scans}>
        {(all) => (
          <ul className="scans">
            {all.map(({ heldOut, domain, coils, picture }, i) => (
              <li key={i} className="stack">
                <img src={picture} alt={`Scan ${i + 1}`} />
                <small>
                  {domain === 'sensitivities'
                    ? 'Sensitivities, of the first coil'
                    : heldOut
                      ? 'Only to judge the plan'
                      : 'To plan on'}
                  {coils && ` · ${coils} coils`}
                </small>
              </li>
            ))}
          </ul>
        )}
      </Await>
    </Card>
  );
}
