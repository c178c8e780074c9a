import type { ReactNode } from 'react';
import type { Factor } from '../../../api/types.js';
import { useLayout } from '../../../runs/layout.js';
import { exact } from '../../../text/numbers.js';
import { headingOf, levelText } from '../../../text/words.js';
import { Card, Facts } from '../../../ui/card.js';

function valuesText({ levels, range, step }: Factor): string {
  if (levels) return levels.map(levelText).join(', ');
  return `${range!.map(exact).join(' to ')}${step ? `, in steps of ${exact(step)}` : ''}`;
}

export function Space(): ReactNode {
  return (
    <Card title="What can be varied">
      <Facts
        className="facts roomy"
        facts={useLayout().factors.map((factor) => [headingOf(factor), valuesText(factor)])}
      />
    </Card>
  );
}
