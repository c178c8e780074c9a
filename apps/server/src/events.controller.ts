import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import { parse } from '#problems';
import { EventsService, logFailure, ServiceError } from '#studies';
import { Controller, Get, Headers, Param, Query, Res } from '@nestjs/common';
import { ApiHeader, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Endpoint } from './endpoint.js';

const MOST_STREAMS = 512;
/** A comment this often keeps a proxy from closing a quiet stream. */
const KEEP_ALIVE_MS = 15_000;
/** The listener then reconnects, and so shows that its key still holds. */
const LONGEST_MS = 10 * 60_000;

const revision = z.coerce.number().int().min(0).optional();
const eventQuery = z.strictObject({
  after: revision.describe('The last revision that was seen. Default: the present one.'),
});

@ApiTags('studies')
@Controller('v1/studies/:name')
export class EventsController {
  private readonly streams = new Set<AbortController>();

  constructor(private readonly events: EventsService) {}

  @Endpoint("Follow the history as server-sent events. Each event's id is its revision", [
    'text/event-stream',
  ])
  @Get('events')
  @ApiHeader({ name: 'last-event-id', description: 'In place of `after`.', required: false })
  async followStudy(
    @Param('name') name: string,
    @Query({ schema: eventQuery }) { after }: { after?: number },
    @Headers('last-event-id') lastId: string | undefined,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    if (this.streams.size >= MOST_STREAMS)
      throw new ServiceError(429, `${MOST_STREAMS} event streams are already open.`);
    const resumed = parse(z.object({ 'Last-Event-ID': revision }), { 'Last-Event-ID': lastId })[
      'Last-Event-ID'
    ];
    const control = new AbortController();
    const { raw } = reply;
    raw.once('close', () => control.abort());
    const { from, events } = await this.events.follow(name, resumed ?? after, control.signal);

    void reply.hijack();
    raw.writeHead(200, {
      'content-type': 'text/event-stream',
      'cache-control': 'no-store',
      'x-accel-buffering': 'no',
      connection: 'close',
    });
    // The id lets a listener that has had no event yet resume from the right place.
    raw.write(`retry: 1000\nid: ${from}\n\n`);
    this.streams.add(control);
    const timers = [
      setInterval(() => raw.write(':\n\n'), KEEP_ALIVE_MS),
      setTimeout(() => control.abort(), LONGEST_MS),
    ];
    try {
      for await (const event of events)
        await send(
          raw,
          `id: ${event.revision}\ndata: ${JSON.stringify(event)}\n\n`,
          control.signal,
        );
    } catch (error) {
      if (!control.signal.aborted) logFailure('An event stream', error);
    } finally {
      timers.forEach(clearTimeout);
      this.streams.delete(control);
      raw.end();
    }
  }

  closeAll(): void {
    for (const control of this.streams) control.abort();
  }
}

async function send(response: ServerResponse, text: string, signal: AbortSignal): Promise<void> {
  if (!response.write(text)) await once(response, 'drain', { signal });
}
