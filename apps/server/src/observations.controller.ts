import {
  type BorrowingReceipt,
  type Correction,
  type Observation,
  type ObservationReceipt,
  type ObservationRequest,
  requests,
  results,
} from '#loop';
import {
  itemTag,
  ListsService,
  type ObservationPage,
  ObservationsService,
  type ObservationQuery,
  views,
} from '#studies';
import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiBody, ApiTags } from '@nestjs/swagger';
import { checkStudy } from './access.js';
import { type Caller, Calling } from './caller.js';
import { Endpoint } from './endpoint.js';
import { observationExamples } from './examples.js';
import { itemNumber } from './parameters.js';
import { Tagged } from './tag.interceptor.js';

@ApiTags('observations')
@Controller('v1/studies/:name/observations')
export class ObservationsController {
  constructor(
    private readonly observations: ObservationsService,
    private readonly lists: ListsService,
  ) {}

  @Endpoint('Report results, all or nothing', results.observationReceipt)
  @Post()
  @ApiBody({ schema: {}, examples: observationExamples })
  observe(
    @Param('name') name: string,
    @Body({ schema: requests.observationRequest }) request: ObservationRequest,
    @Calling() caller: Caller,
  ): Promise<ObservationReceipt> {
    return this.observations.observe(name, request, caller);
  }

  @Endpoint("Copy other studies' results, as tasks to learn from", results.borrowingReceipt)
  @Post('borrowed')
  borrow(
    @Param('name') name: string,
    @Body({ schema: requests.borrowingRequest }) { from }: { from: string[] },
    @Calling() caller: Caller,
  ): Promise<BorrowingReceipt> {
    for (const other of from) checkStudy(caller.studies, other);
    return this.observations.borrow(name, from, caller);
  }

  @Endpoint('List observations', views.observationPage)
  @Get()
  listObservations(
    @Param('name') name: string,
    @Query({ schema: views.observationQuery }) query: ObservationQuery,
  ): Promise<ObservationPage> {
    return this.lists.observations(name, query);
  }

  @Endpoint('Read an observation', results.observation)
  @Get(':observation')
  @Tagged(itemTag)
  getObservation(
    @Param('name') name: string,
    @Param('observation', { schema: itemNumber }) observation: number,
  ): Promise<Observation> {
    return this.observations.get(name, observation);
  }

  @Endpoint('Correct an observation. The history keeps what it was', results.observation)
  @Patch(':observation')
  @Tagged(itemTag)
  correct(
    @Param('name') name: string,
    @Param('observation', { schema: itemNumber }) observation: number,
    @Body({ schema: requests.correction }) correction: Correction,
    @Calling() caller: Caller,
  ): Promise<Observation> {
    return this.observations.correct(name, observation, correction, caller);
  }

  @Endpoint(
    'Retract an observation. It stays in the history, and no longer counts',
    results.observation,
  )
  @Delete(':observation')
  retract(
    @Param('name') name: string,
    @Param('observation', { schema: itemNumber }) observation: number,
    @Query({ schema: requests.retraction }) { reason }: { reason?: string },
    @Calling() caller: Caller,
  ): Promise<Observation> {
    return this.observations.retract(name, observation, reason, caller);
  }
}
