import { Readable } from 'node:stream';
import { type StudyView, TransferService, views } from '#studies';
import { Body, Controller, Get, Param, Post, Query, StreamableFile } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { attachment } from './attachment.js';
import { BINARY, EXPORT_TYPE, fileIn } from './bodies.js';
import { type Caller, Calling } from './caller.js';
import { Endpoint } from './endpoint.js';

const importQuery = z.strictObject({
  name: z.string().optional().describe('Default: the name that it had.'),
});

@ApiTags('studies')
@Controller('v1')
export class TransferController {
  constructor(private readonly transfer: TransferService) {}

  @Endpoint('Download a whole study', [EXPORT_TYPE])
  @Get('studies/:name/export')
  async exportStudy(@Param('name') name: string): Promise<StreamableFile> {
    return new StreamableFile(Readable.from(await this.transfer.export(name)), {
      type: EXPORT_TYPE,
      disposition: attachment(`${name}.jsonl`),
    });
  }

  @Endpoint('Store a study that was exported', views.study, {
    status: 201,
    role: 'admin',
    allStudies: true,
  })
  @Post('imports')
  @ApiConsumes(EXPORT_TYPE)
  @ApiBody(BINARY)
  importStudy(
    @Query({ schema: importQuery }) { name }: { name?: string },
    @Body() body: unknown,
    @Calling() caller: Caller,
  ): Promise<StudyView> {
    return this.transfer.import(fileIn(body), name, caller);
  }
}
