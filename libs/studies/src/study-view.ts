import type { Ledger } from '#loop';
import type { StudyView } from './views.js';

export function studyViewOf(ledger: Ledger, createdAt: string): StudyView {
  const { definition, state, revision, borrowedCount } = ledger;
  const tasks = ledger.tasks();
  return {
    name: definition.name,
    kind: definition.kind,
    state,
    revision,
    createdAt,
    definition,
    observationCount: ledger.standing().length,
    retractedCount: ledger.retractedCount,
    scanCount: ledger.scans.length,
    heldOutScanCount: ledger.scans.filter(({ heldOut }) => heldOut).length,
    itemCount: ledger.problem.items?.pool.count,
    pendingCount: ledger.pending().length,
    ...(tasks.length > 0 && { tasks, taskColumn: ledger.problem.layout.task }),
    ...(borrowedCount > 0 && { borrowedCount }),
  };
}
