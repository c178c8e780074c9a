import {
  type SheetOptions,
  sheetOptions,
  type TableStudyOptions,
  tableStudyOptions,
} from '#formats';
import {
  type SheetReceipt,
  SheetsService,
  type StudyFromTable,
  type TablePreview,
  views,
} from '#studies';
import {
  applyDecorators,
  Body,
  Controller,
  Get,
  Param,
  Post,
  Query,
  StreamableFile,
  UnsupportedMediaTypeException,
} from '@nestjs/common';
import {
  ApiBody,
  ApiConsumes,
  ApiOkResponse,
  ApiOperation,
  ApiProduces,
  ApiTags,
} from '@nestjs/swagger';
import { z } from 'zod';
import { attachment } from './attachment.js';
import { BINARY, FILE_TYPES, TABLE_TYPES } from './bodies.js';
import { Endpoint } from './endpoint.js';
import { inQueryTerms } from './query-wording.js';

const downloadQuery = z.strictObject({ format: z.enum(['csv', 'tsv', 'xlsx']).default('csv') });

const TakesTable = (): MethodDecorator =>
  applyDecorators(ApiConsumes(...FILE_TYPES), ApiBody(BINARY));

@ApiTags('spreadsheets')
@Controller('v1/studies/:name')
export class SheetsController {
  constructor(private readonly sheets: SheetsService) {}

  @Post('table')
  @Endpoint(
    'Create a study from a table, with its results as observations',
    views.studyFromTable,
    201,
  )
  @TakesTable()
  createFromTable(
    @Param('name') name: string,
    @Query({ schema: tableStudyOptions }) options: TableStudyOptions,
    @Body() body: unknown,
  ): Promise<StudyFromTable> {
    return reworded(this.sheets.create(name, fileIn(body), options));
  }

  @Post('table/preview')
  @Endpoint('See the study that a table would make, without storing it', views.tablePreview)
  @TakesTable()
  previewTable(
    @Param('name') name: string,
    @Query({ schema: tableStudyOptions }) options: TableStudyOptions,
    @Body() body: unknown,
  ): Promise<TablePreview> {
    return reworded(this.sheets.preview(name, fileIn(body), options));
  }

  @Get('sheet')
  @ApiOperation({
    summary: 'Download the pending trials in run order, with empty columns for results',
  })
  @ApiProduces(...Object.values(TABLE_TYPES))
  @ApiOkResponse(BINARY)
  async getSheet(
    @Param('name') name: string,
    @Query({ schema: downloadQuery }) { format }: z.infer<typeof downloadQuery>,
  ): Promise<StreamableFile> {
    const fileName = `${name}.${format}`;
    return new StreamableFile(Buffer.from(await this.sheets.pending(name, fileName)), {
      type: TABLE_TYPES[format] + (format === 'xlsx' ? '' : '; charset=utf-8'),
      disposition: attachment(fileName),
    });
  }

  @Post('sheet')
  @Endpoint('Store the new results in a sheet, and correct the changed ones', views.sheetReceipt)
  @TakesTable()
  observeSheet(
    @Param('name') name: string,
    @Query({ schema: sheetOptions }) options: SheetOptions,
    @Body() body: unknown,
  ): Promise<SheetReceipt> {
    return reworded(this.sheets.observe(name, fileIn(body), options));
  }
}

function fileIn(body: unknown): Uint8Array {
  if (body instanceof Uint8Array) return body;
  throw new UnsupportedMediaTypeException();
}

async function reworded<Answer extends { notices: string[] }>(
  pending: Promise<Answer>,
): Promise<Answer> {
  const answer = await pending;
  return { ...answer, notices: answer.notices.map(inQueryTerms) };
}
