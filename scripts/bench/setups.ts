import { Installation, type Setup, SETUPS } from '../harness/installation.js';
import { MissingProgram } from '../harness/servers.js';

export async function withInstallation<Result>(
  setup: Setup,
  work: (installation: Installation) => Promise<Result>,
): Promise<Result> {
  const installation = await Installation.start(setup);
  return work(installation).finally(() => installation.close());
}

/** Prints a row for each set-up that this machine can run. */
export async function onEachSetup(
  measure: (setup: Setup) => Promise<object>,
  setups: readonly Setup[] = SETUPS,
): Promise<void> {
  const rows: Record<string, object> = {};
  for (const setup of setups) {
    try {
      rows[setup] = await measure(setup);
    } catch (error) {
      if (!(error instanceof MissingProgram)) throw error;
      console.log(`Skipped ${setup}: ${error.message}`);
    }
  }
  console.table(rows);
}
