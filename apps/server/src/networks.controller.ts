import { type NetworkOptions, networkOptions } from '#formats';
import { NetworksService, type StudyFromTable, views } from '#studies';
import { Body, Controller, Get, Param, Post, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { fileIn } from './bodies.js';
import { type Caller, Calling } from './caller.js';
import { Endpoint } from './endpoint.js';
import { download, DOWNLOAD_TYPES, TakesTable } from './table-files.js';

const edgeQuery = z.strictObject({
  format: z.enum(['csv', 'tsv', 'xlsx', 'graphml']).default('csv'),
  least: z.coerce
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe('The least probability. Default: 0 for a table, and 0.5 for a graph.'),
});

@ApiTags('networks')
@Controller('v1/studies/:name')
export class NetworksController {
  constructor(private readonly networks: NetworksService) {}

  @Endpoint(
    'Create a network study from a table with a column for each gene',
    views.studyFromTable,
    { status: 201 },
  )
  @Post('network')
  @TakesTable()
  createNetwork(
    @Param('name') name: string,
    @Query({ schema: networkOptions }) options: NetworkOptions,
    @Body() body: unknown,
    @Calling() caller: Caller,
  ): Promise<StudyFromTable> {
    return this.networks.create(name, fileIn(body), options, caller);
  }

  @Endpoint("Download a network's edges, the likeliest first", Object.values(DOWNLOAD_TYPES))
  @Get('edges')
  getEdges(
    @Param('name') name: string,
    @Query({ schema: edgeQuery }) { format, least }: z.output<typeof edgeQuery>,
    @Calling() caller: Caller,
  ): Promise<StreamableFile> {
    return download(`${name}-edges`, format, (fileName) =>
      this.networks.edges(name, fileName, least, caller),
    );
  }
}
