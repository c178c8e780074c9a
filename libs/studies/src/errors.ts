import { ConflictError, InputError, NotFoundError } from '#problems';

/** A refusal that is no fault of the input's. Its status is HTTP's. */
export class ServiceError extends Error {
  override readonly name = 'ServiceError';

  constructor(
    readonly status: 401 | 403 | 412 | 429 | 503 | 507,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** What a caller may be told of an error. */
export function failureOf(error: unknown): { status: number; detail: string } {
  if (error instanceof ServiceError) return { status: error.status, detail: error.message };
  if (!(error instanceof InputError))
    return {
      status: 500,
      detail: "The request failed inside the server. The cause is in the server's log.",
    };
  const status = error instanceof NotFoundError ? 404 : error instanceof ConflictError ? 409 : 422;
  return { status, detail: error.message };
}
