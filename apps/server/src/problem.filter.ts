// Every error leaves the server as an RFC 9457 problem document.

import { STATUS_CODES } from 'node:http';
import { LARGEST_POOL_MB, TableError } from '#formats';
import { fieldName, InputError } from '#problems';
import { failureOf, LARGEST_EXPORT_MB, log, logFailure } from '#studies';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { BODY_LIMIT_MB, FILE_TYPES } from './bodies.js';
import { type Wording, wordingFor } from './query-wording.js';

export const problemDocument = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  errors: z
    .array(
      z.object({
        field: z.string(),
        pointer: z.string(),
        detail: z.string(),
        row: z.int().optional().describe('In a table, counted from 1.'),
        column: z.string().optional(),
      }),
    )
    .optional()
    .describe('Each fault in the input, with its place as a field name and as a JSON Pointer.'),
  notices: z
    .array(z.string())
    .optional()
    .describe('How a table had been read when it was refused.'),
});

type Problem = Omit<z.infer<typeof problemDocument>, 'type' | 'title'>;

const PLAIN_DETAILS: Readonly<Record<number, string>> = {
  413: `The body is larger than ${BODY_LIMIT_MB} MB, or ${LARGEST_POOL_MB} MB for a pool's file, or ${LARGEST_EXPORT_MB} MB for an import. Send it in several requests.`,
  415: `Send a document with Content-Type: application/json or application/yaml, and a file as itself, with one of ${FILE_TYPES.join(', ')}.`,
};

const HEADERS: Readonly<Record<number, object>> = {
  401: { 'www-authenticate': 'Bearer' },
  429: { 'retry-after': 1 },
  503: { 'retry-after': 1 },
  507: { 'retry-after': 10 },
};

@Catch()
export class ProblemFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    sendProblem(http.getRequest(), http.getResponse(), error);
  }
}

export function sendProblem(request: FastifyRequest, reply: FastifyReply, error: unknown): void {
  const problem =
    error instanceof TableError ? tableProblem(error, wordingFor(request)) : problemOf(error);
  const { status } = problem;
  if (status === 500) log.error({ requestId: request.id, err: error }, 'request failed');
  else if (status > 500) logFailure('A request', error);
  void reply
    .status(status)
    .headers(HEADERS[status] ?? {})
    .type('application/problem+json')
    .send({ type: 'about:blank', title: STATUS_CODES[status], ...problem });
}

function problemOf(error: unknown): Problem {
  if (error instanceof InputError) {
    const errors = error.faults.map(({ path, message }) => ({
      field: fieldName(path),
      pointer: ['#', ...path.map(pointerToken)].join('/'),
      detail: message,
    }));
    return { ...failureOf(error), errors };
  }
  const status =
    error instanceof HttpException
      ? error.getStatus()
      : (error as { statusCode?: number }).statusCode;
  return status !== undefined && status < 500
    ? { status, detail: PLAIN_DETAILS[status] ?? (error as Error).message }
    : failureOf(error);
}

/** A table is no JSON, so each pointer is to the whole body. */
function tableProblem({ message, faults, notices }: TableError, worded: Wording): Problem {
  return {
    status: 422,
    detail: worded(faults[0].path.length > 0 ? message : `The table cannot be used: ${message}`),
    errors: faults.map((fault) => ({
      field: fieldName(fault.path),
      pointer: '#',
      detail: worded(fault.message),
      ...fault.place,
    })),
    notices: notices.map(worded),
  };
}

/** RFC 6901, in its form for a URI fragment. The buffer replaces lone surrogates, which no URI can hold. */
function pointerToken(key: string | number): string {
  return encodeURIComponent(
    Buffer.from(String(key)).toString().replaceAll('~', '~0').replaceAll('/', '~1'),
  );
}
