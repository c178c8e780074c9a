import { type ItemOptions, itemOptions, type PoolOptions, poolOptions } from '#formats';
import { type ItemReceipt, requests, results } from '#loop';
import type { pool } from '#problems';
import { type ItemFileReceipt, PoolsService, type StudyFromTable, views } from '#studies';
import { Body, Controller, Get, Param, Post, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { fileIn, TABLE_TYPES } from './bodies.js';
import { type Caller, Calling } from './caller.js';
import { Endpoint } from './endpoint.js';
import { download, downloadQuery, TakesTable } from './table-files.js';

/** An id may be any text, such as `..`, which a path could not carry. */
const itemQuery = z.strictObject({ id: z.string() });

@ApiTags('pools')
@Controller('v1/studies/:name')
export class PoolsController {
  constructor(private readonly pools: PoolsService) {}

  @Endpoint(
    'Create a pool from a table, LIBSVM or npy file, with its labels as observations',
    views.studyFromTable,
    { status: 201 },
  )
  @Post('pool')
  @TakesTable()
  createPool(
    @Param('name') name: string,
    @Query({ schema: poolOptions }) options: PoolOptions,
    @Body() body: unknown,
    @Calling() caller: Caller,
  ): Promise<StudyFromTable> {
    return this.pools.create(name, fileIn(body), options, caller);
  }

  @Endpoint('Add items to a pool', results.itemReceipt)
  @Post('items')
  addItems(
    @Param('name') name: string,
    @Body({ schema: requests.itemRequest }) { items }: z.output<typeof requests.itemRequest>,
    @Calling() caller: Caller,
  ): Promise<ItemReceipt> {
    return this.pools.add(name, items, caller);
  }

  @Endpoint("Add a file's items to a pool, with any labels", views.itemFileReceipt)
  @Post('items/file')
  @TakesTable()
  addItemFile(
    @Param('name') name: string,
    @Query({ schema: itemOptions }) options: ItemOptions,
    @Body() body: unknown,
    @Calling() caller: Caller,
  ): Promise<ItemFileReceipt> {
    return this.pools.addFile(name, fileIn(body), options, caller);
  }

  @Endpoint('See one item', views.item)
  @Get('item')
  getItem(
    @Param('name') name: string,
    @Query({ schema: itemQuery }) { id }: z.output<typeof itemQuery>,
  ): Promise<pool.ItemView> {
    return this.pools.item(name, id);
  }

  @Endpoint('Download a prediction for every item of a pool', Object.values(TABLE_TYPES))
  @Get('predictions')
  getPoolPredictions(
    @Param('name') name: string,
    @Query({ schema: downloadQuery }) { format }: z.output<typeof downloadQuery>,
    @Calling() caller: Caller,
  ): Promise<StreamableFile> {
    return download(`${name}-predictions`, format, (fileName) =>
      this.pools.predictions(name, fileName, caller),
    );
  }
}
