import { type Access, Background, views } from '#studies';
import { Controller, Get, Req, StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Endpoint } from './endpoint.js';
import { Metrics } from './metrics.js';

const health = z.object({ status: z.literal('ok') });
const METRICS_TYPE = 'text/plain; version=0.0.4; charset=utf-8';

@ApiTags('service')
@Controller()
export class HealthController {
  constructor(
    private readonly background: Background,
    private readonly metrics: Metrics,
  ) {}

  @Endpoint('Answers once the service has started, and for as long as it runs', health, {
    role: 'anyone',
  })
  @Get('healthz')
  getHealth(): z.infer<typeof health> {
    return { status: 'ok' };
  }

  @Endpoint('Answers while the database and the job queue do', health, { role: 'anyone' })
  @Get('readyz')
  async getReadiness(): Promise<z.infer<typeof health>> {
    await this.background.checkReady();
    return { status: 'ok' };
  }

  @Endpoint('Figures for Prometheus', ['text/plain'], { allStudies: true })
  @Get('metrics')
  async getMetrics(): Promise<StreamableFile> {
    return new StreamableFile(Buffer.from(await this.metrics.text()), { type: METRICS_TYPE });
  }

  @Endpoint('What the caller may do', views.access)
  @Get('v1/access')
  getAccess(@Req() { key }: FastifyRequest): Access {
    return { role: key?.role ?? 'admin', name: key?.name, studies: key?.studies };
  }
}
