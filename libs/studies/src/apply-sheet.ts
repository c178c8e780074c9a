import { type Ending, locate, type Sheet, TableError, withKnownLabels } from '#formats';
import { close, type Ledger, observe } from '#loop';
import type { Changes } from './open-studies.js';
import type { SheetReceipt } from './views.js';

/** What a sheet adds to the history: its results, and then the ends of the trials that gave none. */
export function applySheet(
  ledger: Ledger,
  sheet: Sheet,
  reconcile: boolean,
): Changes<SheetReceipt> {
  const { observations, notices } = withKnownLabels(sheet, ledger.observations, ledger.tasks());
  const observed = locate(ledger.definition, sheet, () =>
    observe(ledger, { observations, reconcile }),
  );
  // A run that failed may have been repeated further down the sheet.
  const repeated = new Set(observations.map(({ trial }) => trial));
  const endings = sheet.endings.filter(({ trial }) => !repeated.has(trial));
  for (const ending of endings) checkCanEnd(ledger, ending, notices);

  const infeasible = new Set(
    endings.filter(({ status }) => status === 'infeasible').map(({ trial }) => trial),
  );
  // An old sheet must not make a setting feasible again.
  const toEnd = endings
    .map(({ trial }) => trial)
    .filter((id) => {
      const { status } = ledger.trial(id)!;
      return status !== 'infeasible' && (status !== 'failed' || infeasible.has(id));
    });
  const closings = [
    close(
      ledger,
      toEnd.filter((id) => !infeasible.has(id)),
      'failed',
    ),
    close(
      ledger,
      toEnd.filter((id) => infeasible.has(id)),
      'infeasible',
    ),
  ];
  const entries = [observed, ...closings].flatMap(({ entry }) => entry ?? []);
  const ended = closings.flatMap(({ result }) => result);
  return {
    entries,
    result: {
      ...observed.result,
      revision: ledger.revision + entries.length,
      ended,
      notices: [...notices, ...(observed.result.warnings ?? [])],
    },
  };
}

function checkCanEnd(
  ledger: Ledger,
  { trial, status, row }: Ending,
  notices: readonly string[],
): void {
  const refuse = (message: string): TableError =>
    TableError.atPlace({ row, column: 'trial' }, message, notices);
  const stored = ledger.trial(trial);
  if (!stored) throw refuse(`there is no trial ${trial} in this study`);
  if (stored.status !== 'completed') return;
  const result = ledger.resultOf(trial);
  throw refuse(
    `trial ${trial} is marked ${status}, but already has a result; empty the cell` +
      (result ? `, or first retract observation ${result.id}` : ''),
  );
}
