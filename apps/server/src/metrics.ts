import { Background, JobsService } from '#studies';
import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';

/** For Prometheus. No label holds a study's name. */
@Injectable()
export class Metrics {
  private readonly registry = new Registry();
  private readonly requests = new Histogram({
    name: 'sonde_http_request_duration_seconds',
    help: 'The time to answer a request.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5, 30, 120],
    registers: [this.registry],
  });
  private readonly ready = new Gauge({
    name: 'sonde_ready',
    help: '1 if the database and the queue answer.',
    registers: [this.registry],
  });
  private readonly unfinished = new Gauge({
    name: 'sonde_jobs',
    help: "The whole installation's unfinished jobs.",
    labelNames: ['status'],
    registers: [this.registry],
  });

  constructor(
    private readonly jobs: JobsService,
    private readonly background: Background,
  ) {
    collectDefaultMetrics({ register: this.registry });
  }

  record(
    { method, routeOptions }: FastifyRequest,
    { statusCode, elapsedTime }: FastifyReply,
  ): void {
    this.requests.observe(
      { method, route: routeOptions.url ?? 'unknown', status: statusCode },
      elapsedTime / 1000,
    );
  }

  async text(): Promise<string> {
    const [ready, counts] = await Promise.allSettled([
      this.background.checkReady(),
      this.jobs.counts(),
    ]);
    this.ready.set(Number(ready.status === 'fulfilled'));
    this.unfinished.reset();
    if (counts.status === 'fulfilled')
      for (const [status, count] of Object.entries(counts.value))
        this.unfinished.set({ status }, count);
    return this.registry.metrics();
  }
}
