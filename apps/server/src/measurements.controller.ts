import {
  type ClosedStatus,
  type Correction,
  type Observation,
  type ObservationReceipt,
  type ObservationRequest,
  requests,
  results,
  type SuggestionRequest,
  type Suggestions,
  type Trial,
} from '#loop';
import {
  ListsService,
  type ObservationPage,
  type PageQuery,
  StudiesService,
  type TrialPage,
  type TrialQuery,
  views,
} from '#studies';
import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiBody, ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Endpoint } from './endpoint.js';
import { observationExamples, suggestionExamples } from './examples.js';

const id = z.coerce.number().int().min(1);

@ApiTags('measurements')
@Controller('v1/studies/:name')
export class MeasurementsController {
  constructor(
    private readonly studies: StudiesService,
    private readonly lists: ListsService,
  ) {}

  @Post('suggestions')
  @Endpoint('Ask what to measure next, and reserve it as pending trials', results.suggestions)
  @ApiBody({ schema: {}, examples: suggestionExamples })
  suggest(
    @Param('name') name: string,
    @Body({ schema: requests.suggestionRequest }) request: SuggestionRequest,
  ): Promise<Suggestions> {
    return this.studies.suggest(name, request);
  }

  @Get('trials')
  @Endpoint('List trials', views.trialPage)
  listTrials(
    @Param('name') name: string,
    @Query({ schema: views.trialQuery }) query: TrialQuery,
  ): Promise<TrialPage> {
    return this.lists.trials(name, query);
  }

  @Patch('trials/:trial')
  @Endpoint('End a trial that has no result', results.trial)
  async updateTrial(
    @Param('name') name: string,
    @Param('trial', { schema: id }) trial: number,
    @Body({ schema: requests.trialUpdate }) { status }: { status: ClosedStatus },
  ): Promise<Trial> {
    return (await this.studies.close(name, [trial], status))[0];
  }

  @Post('observations')
  @Endpoint('Report results, all or nothing', results.observationReceipt)
  @ApiBody({ schema: {}, examples: observationExamples })
  observe(
    @Param('name') name: string,
    @Body({ schema: requests.observationRequest }) request: ObservationRequest,
  ): Promise<ObservationReceipt> {
    return this.studies.observe(name, request);
  }

  @Patch('observations/:observation')
  @Endpoint('Correct an observation. The history keeps what it was', results.observation)
  correct(
    @Param('name') name: string,
    @Param('observation', { schema: id }) observation: number,
    @Body({ schema: requests.correction }) correction: Correction,
  ): Promise<Observation> {
    return this.studies.correct(name, observation, correction);
  }

  @Delete('observations/:observation')
  @Endpoint(
    'Retract an observation. It stays in the history, and no longer counts',
    results.observation,
  )
  retract(
    @Param('name') name: string,
    @Param('observation', { schema: id }) observation: number,
    @Query({ schema: requests.retraction }) { reason }: { reason?: string },
  ): Promise<Observation> {
    return this.studies.retract(name, observation, reason);
  }

  @Get('observations')
  @Endpoint('List observations', views.observationPage)
  listObservations(
    @Param('name') name: string,
    @Query({ schema: views.pageQuery }) query: PageQuery,
  ): Promise<ObservationPage> {
    return this.lists.observations(name, query);
  }
}
