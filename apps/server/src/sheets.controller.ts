import {
  type Excerpt,
  type ExcerptOptions,
  excerptOptions,
  type TableStudyOptions,
  tableStudyOptions,
} from '#formats';
import {
  type SheetPreview,
  type SheetQuery,
  type SheetReceipt,
  SheetsService,
  type StudyFromTable,
  type TablePreview,
  type TablePreviewQuery,
  views,
} from '#studies';
import { Body, Controller, Get, Param, Post, Query, type StreamableFile } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiTags } from '@nestjs/swagger';
import type { z } from 'zod';
import { BINARY, FILE_TYPES, fileIn, TABLE_TYPES } from './bodies.js';
import { type Caller, Calling } from './caller.js';
import { Endpoint } from './endpoint.js';
import { download, downloadQuery, TakesTable } from './table-files.js';

@ApiTags('spreadsheets')
@Controller('v1')
export class SheetsController {
  constructor(private readonly sheets: SheetsService) {}

  @Endpoint('See some rows of a table as they are read', views.excerpt, { role: 'read' })
  @Post('tables/excerpt')
  @ApiConsumes(...FILE_TYPES)
  @ApiBody(BINARY)
  readExcerpt(
    @Query({ schema: excerptOptions }) options: ExcerptOptions,
    @Body() body: unknown,
  ): Promise<Excerpt> {
    return this.sheets.excerpt(fileIn(body), options);
  }

  @Endpoint('Create a study from a table, with its results as observations', views.studyFromTable, {
    status: 201,
  })
  @Post('studies/:name/table')
  @TakesTable()
  createFromTable(
    @Param('name') name: string,
    @Query({ schema: tableStudyOptions }) options: TableStudyOptions,
    @Body() body: unknown,
    @Calling() caller: Caller,
  ): Promise<StudyFromTable> {
    return this.sheets.create(name, fileIn(body), options, caller);
  }

  @Endpoint('See the study that a table would make, without storing it', views.tablePreview, {
    role: 'read',
  })
  @Post('studies/:name/table/preview')
  @TakesTable()
  previewTable(
    @Param('name') name: string,
    @Query({ schema: views.tablePreviewQuery }) options: TablePreviewQuery,
    @Body() body: unknown,
  ): Promise<TablePreview> {
    return this.sheets.preview(name, fileIn(body), options);
  }

  @Endpoint(
    'Download the pending trials in run order, with empty columns for results',
    Object.values(TABLE_TYPES),
  )
  @Get('studies/:name/sheet')
  getSheet(
    @Param('name') name: string,
    @Query({ schema: downloadQuery }) { format }: z.infer<typeof downloadQuery>,
  ): Promise<StreamableFile> {
    return download(name, format, (fileName) => this.sheets.pending(name, fileName));
  }

  @Endpoint('Store the new results in a sheet, and correct the changed ones', views.sheetReceipt)
  @Post('studies/:name/sheet')
  @TakesTable()
  observeSheet(
    @Param('name') name: string,
    @Query({ schema: views.sheetQuery }) options: SheetQuery,
    @Body() body: unknown,
    @Calling() caller: Caller,
  ): Promise<SheetReceipt> {
    return this.sheets.observe(name, fileIn(body), options, caller);
  }

  @Endpoint('See what a sheet would add and correct, without storing it', views.sheetPreview, {
    role: 'read',
  })
  @Post('studies/:name/sheet/preview')
  @TakesTable()
  previewSheet(
    @Param('name') name: string,
    @Query({ schema: views.sheetQuery }) options: SheetQuery,
    @Body() body: unknown,
  ): Promise<SheetPreview> {
    return this.sheets.previewResults(name, fileIn(body), options);
  }
}
