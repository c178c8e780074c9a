import type { Problem } from './generated/types.gen.js';

/** The server's refusal, or a failed job. */
export class SondeError extends Error {
  override readonly name = 'SondeError';
  readonly status: number;

  constructor(readonly problem: Pick<Problem, 'status' | 'detail' | 'errors' | 'notices'>) {
    super(problem.detail);
    this.status = problem.status;
  }
}

/** A proxy's refusal is no problem document, and is told by its status alone. */
export async function errorOf(response: Response): Promise<SondeError> {
  const { status, statusText } = response;
  const problem = (await response.json().catch(() => undefined)) as Partial<Problem> | undefined;
  return new SondeError({
    ...problem,
    status,
    detail: problem?.detail ?? `The server answered ${status} ${statusText}.`,
  });
}
