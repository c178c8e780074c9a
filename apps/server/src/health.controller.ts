import { Controller, Get, Redirect } from '@nestjs/common';
import { ApiExcludeEndpoint, ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Endpoint } from './endpoint.js';

@ApiTags('service')
@Controller()
export class HealthController {
  @Get('healthz')
  @Endpoint('Answers once the service is ready', z.object({ status: z.literal('ok') }))
  getHealth(): { status: 'ok' } {
    return { status: 'ok' };
  }

  @Get()
  @Redirect('/docs')
  @ApiExcludeEndpoint()
  home(): void {}
}
