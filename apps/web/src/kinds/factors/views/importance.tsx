import type { ReactNode } from 'react';
import type { ResponseDefinition, ResponseReport } from '../../../api/types.js';
import { Figure } from '../../../plots/figure.js';
import { shareBars } from '../../../plots/share-bars.js';

type Importance = NonNullable<ResponseReport['importance']>;

export function ImportanceFigure({
  importance,
  response,
}: {
  importance: Importance;
  response: ResponseDefinition;
}): ReactNode {
  return (
    <Figure
      title="What matters most"
      lead={`How much of the variation in ${response.name} each factor has a part in.`}
      table={{
        header: ['factor', 'share (%)'],
        rows: importance.map(({ factor, share }) => [factor, 100 * share]),
      }}
      detail="Total Sobol indices of the predicted response, over all allowed settings. Factors that act together each count their joint part, so the shares can add up to more than 100%."
      draw={shareBars(
        importance.map(({ factor, share }) => ({ name: factor, share })),
        'share of the variation',
      )}
    />
  );
}
