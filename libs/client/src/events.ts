import { createParser } from 'eventsource-parser';
import { routes } from './generated/operations.gen.js';
import { type ClientOptions, pause, send } from './transport.js';

const RECONNECT_MS = 500;

/** An entry of the history. A scan's numbers are left out. */
export interface StudyEvent {
  readonly revision: number;
  readonly at: string;
  readonly type: string;
  readonly [field: string]: unknown;
}

export interface FollowOptions {
  /** The last revision that was seen. Default: the present one. */
  readonly after?: number;
  /** Ends the stream. */
  readonly signal?: AbortSignal;
}

/** Each entry once and in order, across lost connections. */
export async function* follow(
  client: ClientOptions,
  name: string,
  { after, signal }: FollowOptions,
): AsyncGenerator<StudyEvent> {
  try {
    let seen =
      after ??
      (
        (await send(client, routes.getStudy, { path: { name } }, { signal })) as {
          revision: number;
        }
      ).revision;
    for (;;) {
      const response = await send(
        client,
        routes.followStudy,
        { path: { name }, query: { after: seen } },
        { signal },
      );
      for await (const event of eventsIn(response as Response)) {
        seen = event.revision;
        yield event;
      }
      await pause(RECONNECT_MS, signal);
    }
  } catch (error) {
    if (!signal?.aborted) throw error;
  }
}

/** Until the connection ends, in whatever way. */
async function* eventsIn({ body }: Response): AsyncGenerator<StudyEvent> {
  const reader = body!.pipeThrough(new TextDecoderStream()).getReader();
  const arrived: StudyEvent[] = [];
  const parser = createParser({
    onEvent: ({ data }) => arrived.push(JSON.parse(data) as StudyEvent),
  });
  try {
    for (;;) {
      const chunk = await reader.read().catch(() => undefined);
      if (chunk?.value === undefined) return;
      parser.feed(chunk.value);
      yield* arrived.splice(0);
    }
  } finally {
    await reader.cancel().catch(() => {});
  }
}
