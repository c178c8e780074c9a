// Every error leaves the server as an RFC 9457 problem document.

import { STATUS_CODES } from 'node:http';
import { TableError } from '#formats';
import { ConflictError, fieldName, InputError, NotFoundError } from '#problems';
import {
  type ArgumentsHost,
  Catch,
  type ExceptionFilter,
  HttpException,
  Logger,
} from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { BODY_LIMIT_MB, FILE_TYPES } from './bodies.js';
import { inQueryTerms } from './query-wording.js';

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
  413: `The body is larger than ${BODY_LIMIT_MB} MB. Send it in several requests.`,
  415: `Send a document with Content-Type: application/json or application/yaml, and a file as itself, with one of ${FILE_TYPES.join(', ')}.`,
};

@Catch()
export class ProblemFilter implements ExceptionFilter {
  private readonly logger = new Logger('Server');

  catch(error: unknown, host: ArgumentsHost): void {
    const problem = problemOf(error);
    if (problem.status >= 500) this.logger.error(error instanceof Error ? error.stack : error);
    sendProblem(host.switchToHttp().getResponse(), problem);
  }
}

export function sendProblem(reply: FastifyReply, problem: Problem): void {
  void reply
    .status(problem.status)
    .type('application/problem+json')
    .send({ type: 'about:blank', title: STATUS_CODES[problem.status], ...problem });
}

export function problemOf(error: unknown): Problem {
  if (error instanceof TableError) return tableProblem(error);
  if (error instanceof InputError) {
    const status =
      error instanceof NotFoundError ? 404 : error instanceof ConflictError ? 409 : 422;
    const errors = error.faults.map(({ path, message }) => ({
      field: fieldName(path),
      pointer: ['#', ...path.map(pointerToken)].join('/'),
      detail: message,
    }));
    return { status, detail: error.message, errors };
  }
  const status =
    error instanceof HttpException
      ? error.getStatus()
      : (error as { statusCode?: number }).statusCode;
  if (status !== undefined && status < 500) {
    return { status, detail: PLAIN_DETAILS[status] ?? (error as Error).message };
  }
  return {
    status: 500,
    detail: "The request failed inside the server. The cause is in the server's log.",
  };
}

/** A table is no JSON, so each pointer is to the whole body. */
function tableProblem({ message, faults, notices }: TableError): Problem {
  return {
    status: 422,
    detail: inQueryTerms(
      faults[0].path.length > 0 ? message : `The table cannot be used: ${message}`,
    ),
    errors: faults.map((fault) => ({
      field: fieldName(fault.path),
      pointer: '#',
      detail: inQueryTerms(fault.message),
      ...fault.place,
    })),
    notices: notices.map(inQueryTerms),
  };
}

/** RFC 6901, in its form for a URI fragment. The buffer replaces lone surrogates, which no URI can hold. */
function pointerToken(key: string | number): string {
  return encodeURIComponent(
    Buffer.from(String(key)).toString().replaceAll('~', '~0').replaceAll('/', '~1'),
  );
}
