import {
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
import { Body, Controller, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiBody, ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Endpoint } from './endpoint.js';
import { observationExamples, suggestionExamples } from './examples.js';

const trialId = z.coerce.number().int().min(1);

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
  @Endpoint('Cancel a pending trial', results.trial)
  async updateTrial(
    @Param('name') name: string,
    @Param('trial', { schema: trialId }) trial: number,
    @Body({ schema: requests.trialUpdate }) _update: unknown,
  ): Promise<Trial> {
    return (await this.studies.cancel(name, [trial]))[0];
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

  @Get('observations')
  @Endpoint('List observations', views.observationPage)
  listObservations(
    @Param('name') name: string,
    @Query({ schema: views.pageQuery }) query: PageQuery,
  ): Promise<ObservationPage> {
    return this.lists.observations(name, query);
  }
}
