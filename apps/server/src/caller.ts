// What a request's headers say about how to carry it out.

import { parse } from '#problems';
import { type Call, hashOf, ServiceError } from '#studies';
import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';

const LONGEST_BUDGET_SECONDS = 21 * 86_400;

export interface Caller extends Call {
  readonly prefersJob: boolean;
  /** Those that its key is limited to. */
  readonly studies?: readonly string[];
  readonly signal: AbortSignal;
}

const callHeaders = z.object({
  'Idempotency-Key': z.string().min(1).max(255).optional(),
  'Time-Budget': z
    .string()
    .regex(/^\d+(\.\d+)?$/, 'must be a number of seconds')
    .transform(Number)
    .pipe(z.number().positive().max(LONGEST_BUDGET_SECONDS))
    .optional(),
});

const inFlight = new Set<AbortController>();

/** Stops the computations that requests are waiting for. */
export function abortCalls(): void {
  for (const control of inFlight)
    control.abort(new ServiceError(503, 'The server is stopping. Try again.'));
}

/** RFC 7240. */
export function prefers({ headers }: FastifyRequest, preference: string): boolean {
  return String(headers.prefer ?? '')
    .split(',')
    .some((each) => each.split(';')[0].trim().toLowerCase() === preference);
}

export const Calling = createParamDecorator((_: unknown, context: ExecutionContext): Caller => {
  const request = context.switchToHttp().getRequest<FastifyRequest>();
  const { headers, key } = request;
  const { 'Idempotency-Key': given, 'Time-Budget': timeBudget } = parse(callHeaders, {
    'Idempotency-Key': headers['idempotency-key'],
    'Time-Budget': headers['time-budget'],
  });

  const control = new AbortController();
  inFlight.add(control);
  context
    .switchToHttp()
    .getResponse<FastifyReply>()
    .raw.once('close', function (this: FastifyReply['raw']) {
      // Work under a key goes on, since a retry will collect its answer.
      if (given === undefined && !this.writableFinished)
        control.abort(new ServiceError(503, 'The caller has gone.'));
      inFlight.delete(control);
    });

  return {
    // Each API key has idempotency keys of its own.
    idempotency:
      given === undefined
        ? undefined
        : { key: hashOf(`${key?.id} ${given}`), fingerprint: fingerprintOf(request) },
    ifMatch: headers['if-match']?.split(',').map(quotedTag),
    timeBudget,
    signal: control.signal,
    prefersJob: prefers(request, 'respond-async'),
    studies: key?.studies,
  };
});

/** A shell strips the quotes, and a proxy that compresses marks a tag as weak. */
function quotedTag(text: string): string {
  const tag = text.trim().replace(/^W\//, '');
  return tag === '*' || tag.startsWith('"') ? tag : `"${tag}"`;
}

function fingerprintOf(request: FastifyRequest): string {
  const { method, url, body, routeOptions } = request;
  const asJob = Boolean(routeOptions.config.makesJob) && prefers(request, 'respond-async');
  const content = body instanceof Uint8Array ? body : JSON.stringify(body ?? {});
  return hashOf(`${method} ${url} ${asJob} ${hashOf(content)}`);
}
