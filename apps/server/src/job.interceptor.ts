import { JobsService, type JobView } from '#studies';
import {
  type CallHandler,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
} from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { mergeMap, type Observable } from 'rxjs';
import { prefers } from './caller.js';

/** Gives 202 and a job to a request that prefers one. Where its work is quick, the job has already succeeded. */
@Injectable()
export class JobInterceptor implements NestInterceptor {
  constructor(private readonly jobs: JobsService) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const request = context
      .switchToHttp()
      .getRequest<FastifyRequest<{ Params: { name?: string } }>>();
    const { url = '', config } = request.routeOptions;
    const isQuickWrite =
      request.method === 'POST' && url.startsWith('/v1/studies') && config.role !== 'read';
    if (!prefers(request, 'respond-async') || !(config.makesJob ?? isQuickWrite))
      return next.handle();

    return next.handle().pipe(
      mergeMap(async (result: { name: string }) => {
        const job = config.makesJob
          ? (result as unknown as JobView)
          : await this.jobs.ofFinished(
              request.params.name ?? result.name,
              url.split('/').at(-1)!,
              result,
            );
        void context
          .switchToHttp()
          .getResponse<FastifyReply>()
          .status(202)
          .headers({ location: `/v1/jobs/${job.id}`, 'preference-applied': 'respond-async' });
        return job;
      }),
    );
  }
}
