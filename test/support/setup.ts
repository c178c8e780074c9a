// The suites in test/service run on both set-ups.

import { afterAll, afterEach, beforeAll, onTestFinished } from 'vitest';
import { Installation, type Setup } from '../../scripts/harness/installation.js';

export const setup = (process.env.SONDE_TEST_SETUP ?? 'embedded') as Setup;

/** For one test. */
export async function install(kind: Setup = setup) {
  const installation = await Installation.start(kind);
  onTestFinished(() => installation.close());
  return installation;
}

/** For a file: one server, with whatever runs its jobs. No test may leave an error in their logs. */
export function sharedService(env = {}) {
  const shared = {} as Awaited<ReturnType<typeof start>>;
  async function start() {
    const installation = await Installation.start(setup);
    const { server, runner } = await installation.serverWithJobs(env);
    return { installation, server, runner, client: server.client(), send: sender(server.url) };
  }
  beforeAll(async () => void Object.assign(shared, await start()));
  afterEach(() => {
    const log = shared.server.log + shared.runner.log;
    if (log.includes('"level":"error"')) throw new Error(log);
  });
  afterAll(() => shared.installation.close());
  return shared;
}

/** Plain HTTP, for what the client hides. */
export function sender(url) {
  return async (method, path, body?, headers = {}) => {
    const response = await fetch(url + path, {
      method,
      headers: { ...(body !== undefined && { 'content-type': 'application/json' }), ...headers },
      ...(body !== undefined && { body: typeof body === 'string' ? body : JSON.stringify(body) }),
    });
    const text = await response.text();
    const isJson = /[/+]json/.test(response.headers.get('content-type') ?? '');
    return {
      status: response.status,
      headers: response.headers,
      body: isJson ? JSON.parse(text) : text,
    };
  };
}

/** Its suggestions take far longer than any test waits. */
export const slowStudy = (name) => ({
  name,
  kind: 'linear' as const,
  dimension: 300,
  model: { engine: 'gibbs' as const, maxIterations: 100_000 },
});

export const slowResult = { row: Array(300).fill(1), value: 1 };
