import type { Backend } from './backend.js';
import { createOpenBlasBackend } from './openblas.js';
import { createWasmBackend } from './wasm.js';

let active: Backend | undefined;

/** Chooses this thread's backend: `wasm`, `openblas`, or `auto` for OpenBLAS where there is one. */
export function selectBackend(setting: string): Backend {
  active = createBackend(setting);
  return active;
}

/** The backend in use. Until one is selected, `SONDE_BACKEND` decides. */
export function backend(): Backend {
  return active ?? selectBackend(process.env.SONDE_BACKEND || 'auto');
}

function createBackend(setting: string): Backend {
  if (setting === 'wasm') return createWasmBackend();
  if (setting !== 'auto' && setting !== 'openblas') {
    throw new Error(`SONDE_BACKEND is "${setting}", but must be auto, wasm or openblas.`);
  }
  try {
    return createOpenBlasBackend();
  } catch (error) {
    if (setting === 'auto') return createWasmBackend();
    const [cause] = (error as Error).message.split('\n');
    throw new Error(
      `SONDE_BACKEND is openblas, but it cannot be loaded: ${cause}. ` +
        'Install OpenBLAS, give its path in SONDE_OPENBLAS, or set SONDE_BACKEND=wasm.',
      { cause: error },
    );
  }
}
