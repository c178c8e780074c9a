import { type ReactNode, useMemo } from 'react';
import { api } from '../../api/client.js';
import type { Report } from '../../api/types.js';
import { DownloadButtons, TABLE_FORMATS } from '../../files/download-buttons.js';
import { Figure } from '../../plots/figure.js';
import { NoResults } from '../../runs/learned.js';
import { Simulator, useMaySimulate } from '../../runs/simulator.js';
import { useReport } from '../../study/answers.js';
import { useStudy } from '../../study/context.js';
import { counted, percent } from '../../text/numbers.js';
import { useParameter } from '../../ui/address.js';
import { Card } from '../../ui/card.js';
import { Select } from '../../ui/fields.js';
import { Notes } from '../../ui/notices.js';
import { Await } from '../../ui/states.js';
import { DataTable } from '../../ui/table.js';
import { DESCRIPTION, simulatedLevels } from './example.js';
import { type Edge, graphOf } from './graph.js';

const THRESHOLDS = [0.9, 0.5, 0.2];
const [MOST_DRAWN, LISTED] = [400, 15];

export default function Overview(): ReactNode {
  const { observationCount } = useStudy();
  const simulates = useMaySimulate(DESCRIPTION);
  return (
    <>
      {simulates && <Simulator batch={2} resultOf={simulatedLevels} />}
      {observationCount > 0 ? <Learned /> : <NoResults />}
    </>
  );
}

function Learned(): ReactNode {
  return (
    <Await answer={useReport()} waiting="Learning from the experiments…">
      {(report) => <Edges report={report} />}
    </Await>
  );
}

const tableOf = (edges: readonly Edge[]): Parameters<typeof DataTable>[0]['table'] => ({
  header: ['regulator', 'sign', 'target', 'probability', 'effect', 'sd'],
  rows: edges.map(({ from, sign, to, probability, effect, sd }) => [
    from,
    sign,
    to,
    probability,
    effect,
    sd,
  ]),
});

function Edges({ report }: { report: Report }): ReactNode {
  const { name, path } = useStudy();
  const [chosen, choose] = useParameter('least');
  const least = THRESHOLDS.find((each) => String(each) === chosen) ?? 0.5;
  const likely = useMemo(
    () => report.edges!.filter(({ probability }) => probability >= least),
    [report, least],
  );
  const draw = useMemo(() => graphOf(likely.slice(0, MOST_DRAWN)), [likely]);
  return (
    <>
      <Notes notes={report.warnings} tone="warning" />
      <Figure
        title="Who regulates whom"
        lead={`${likely.length > MOST_DRAWN ? `The first ${MOST_DRAWN} of ` : ''}${counted(likely.length, 'edge')} at least ${percent(least)} likely.`}
        actions={
          <Select
            bare
            label="Least probability"
            options={THRESHOLDS.map((each) => [String(each), `At least ${percent(each)} likely`])}
            value={String(least)}
            onChange={choose}
          />
        }
        detail="Posterior probabilities of direct regulation. An effect is the target's change for a unit change of the regulator, if the edge exists."
        table={tableOf(likely)}
        draw={draw}
      />
      <Card
        title="The likeliest edges"
        lead="The tables have up to 10,000. GraphML, for Cytoscape or Gephi, has those that are likely enough to be drawn."
        actions={
          <DownloadButtons
            stem={`${name}-edges`}
            formats={[...TABLE_FORMATS, ['graphml', 'GraphML']]}
            fetch={(format) =>
              api().getEdges({
                path,
                query: { format, least: format === 'graphml' ? least : undefined },
              })
            }
          />
        }
      >
        <DataTable label="Edges" table={tableOf(report.edges!.slice(0, LISTED))} />
      </Card>
    </>
  );
}
