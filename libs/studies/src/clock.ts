/** Now, or some seconds from now, in ISO 8601 and UTC. Such texts sort as their times do. */
export function timeIn(seconds: number = 0): string {
  return new Date(Date.now() + 1000 * seconds).toISOString();
}

/** Runs a chore now and then again and again, never twice at once. Stopping waits for a run to end. */
export function repeatedly(
  pauseMs: number,
  chore: () => Promise<unknown>,
  onError: (error: unknown) => void,
): () => Promise<void> {
  let stopped = false;
  let timer: NodeJS.Timeout | undefined;
  let running = run();

  async function run(): Promise<void> {
    await chore().catch(onError);
    if (!stopped) timer = setTimeout(() => void (running = run()), pauseMs);
  }

  return () => {
    stopped = true;
    clearTimeout(timer);
    return running;
  };
}
