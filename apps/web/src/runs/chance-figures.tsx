// What an engine that allows effects to be exactly zero says of them.

import type { ReactNode } from 'react';
import type { ResponseReport } from '../api/types.js';
import { Figure } from '../plots/figure.js';
import { shareBars } from '../plots/share-bars.js';
import { percent } from '../text/numbers.js';
import { Card } from '../ui/card.js';
import { DataTable } from '../ui/table.js';
import { useWording } from './wording.js';

export function ChanceFigures({
  coefficients,
  rivals,
  tasks,
}: Pick<ResponseReport, 'coefficients' | 'rivals' | 'tasks'>): ReactNode {
  const { effectsIn, nameOf } = useWording();
  const bars = effectsIn(coefficients)
    .flatMap(({ name, inclusion }) => (inclusion === undefined ? [] : [{ name, share: inclusion }]))
    .toSorted((a, b) => b.share - a.share);
  return (
    <>
      {bars.length > 0 && (
        <Figure
          title="Which effects are real"
          lead={`The chance that each is there at all, however small${tasks ? ', on average over the tasks' : ''}. The likeliest are shown.`}
          table={{
            header: ['effect', 'chance (%)'],
            rows: bars.map(({ name, share }) => [name, 100 * share]),
          }}
          detail="Posterior inclusion probabilities, under a prior in which an effect may be exactly zero."
          draw={shareBars(bars, 'chance that it is real')}
        />
      )}
      {rivals && (
        <Card
          title="Rival explanations"
          lead="Sets of effects that would each account for the results."
        >
          <DataTable
            label="Rival explanations"
            table={{
              header: ['Chance', 'Effects'],
              rows: rivals.map(({ effects, probability }) => [
                percent(probability),
                effects.map(nameOf).join(', ') || 'None at all',
              ]),
            }}
          />
        </Card>
      )}
    </>
  );
}
