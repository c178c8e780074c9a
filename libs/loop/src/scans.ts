import { InputError, kspace } from '#problems';
import type { Change } from './history.js';
import type { Ledger } from './ledger.js';
import type { ScanReceipt } from './results.js';

export function addScan(
  { problem, scans, revision }: Ledger,
  scan: kspace.Scan,
  facts: kspace.ScanFacts = {},
): Change<ScanReceipt> {
  if (!problem.readScan) throw InputError.at([], 'only a kspace study takes scans');
  const warnings = kspace.hasPhase(scan) ? [] : [kspace.SIMULATED_PHASE];
  return {
    entry: { type: 'scanned', scan: { ...problem.readScan(scan, scans.length), ...facts } },
    result: { revision: revision + 1, scanCount: scans.length + 1, warnings },
  };
}
