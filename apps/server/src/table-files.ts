// What the routes that take or give a table share.

import {
  applyDecorators,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
  StreamableFile,
  UseInterceptors,
} from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import { map } from 'rxjs';
import { z } from 'zod';
import { attachment } from './attachment.js';
import { BINARY, FILE_TYPES, TABLE_TYPES } from './bodies.js';
import { wordingFor } from './query-wording.js';

export const DOWNLOAD_TYPES = { ...TABLE_TYPES, graphml: 'application/graphml+xml' } as const;

export const downloadQuery = z.strictObject({
  format: z.enum(['csv', 'tsv', 'xlsx']).default('csv'),
});

const rewordNotices: NestInterceptor = {
  intercept(context: ExecutionContext, next: CallHandler<{ notices: string[] }>) {
    const worded = wordingFor(context.switchToHttp().getRequest());
    return next
      .handle()
      .pipe(map((answer) => ({ ...answer, notices: answer.notices.map(worded) })));
  },
};

export const TakesTable = (): MethodDecorator =>
  applyDecorators(ApiConsumes(...FILE_TYPES), ApiBody(BINARY), UseInterceptors(rewordNotices));

export async function download(
  stem: string,
  format: keyof typeof DOWNLOAD_TYPES,
  write: (fileName: string) => Promise<Uint8Array | string>,
): Promise<StreamableFile> {
  const fileName = `${stem}.${format}`;
  return new StreamableFile(Buffer.from(await write(fileName)), {
    type: DOWNLOAD_TYPES[format] + (format === 'xlsx' ? '' : '; charset=utf-8'),
    disposition: attachment(fileName),
  });
}
