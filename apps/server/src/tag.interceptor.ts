import {
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
  UseInterceptors,
} from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { tap } from 'rxjs';

/** Sends the answer's entity tag, for a later If-Match. */
export function Tagged<Answer>(tagOf: (answer: Answer) => string): MethodDecorator {
  const interceptor: NestInterceptor = {
    intercept: (context: ExecutionContext, next: CallHandler<Answer>) =>
      next
        .handle()
        .pipe(
          tap(
            (answer) =>
              void context.switchToHttp().getResponse<FastifyReply>().header('etag', tagOf(answer)),
          ),
        ),
  };
  return UseInterceptors(interceptor);
}
