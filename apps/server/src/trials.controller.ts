import { requests, results, type Suggestions, type Trial } from '#loop';
import {
  itemTag,
  JobsService,
  type JobView,
  LeasesService,
  ListsService,
  type TrialEnding,
  type TrialPage,
  type TrialQuery,
  type TrialRequest,
  TrialsService,
  views,
} from '#studies';
import { Body, Controller, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiBody, ApiTags } from '@nestjs/swagger';
import { type Caller, Calling } from './caller.js';
import { Endpoint } from './endpoint.js';
import { suggestionExamples } from './examples.js';
import { itemNumber } from './parameters.js';
import { Tagged } from './tag.interceptor.js';

@ApiTags('trials')
@Controller('v1/studies/:name')
export class TrialsController {
  constructor(
    private readonly trials: TrialsService,
    private readonly leases: LeasesService,
    private readonly lists: ListsService,
    private readonly jobs: JobsService,
  ) {}

  @Endpoint('Ask what to measure next, and reserve it as pending trials', results.suggestions, {
    makesJob: true,
  })
  @Post('suggestions')
  @ApiBody({ schema: {}, examples: suggestionExamples })
  suggest(
    @Param('name') name: string,
    @Body({ schema: requests.leasedSuggestionRequest }) request: TrialRequest,
    @Calling() caller: Caller,
  ): Promise<Suggestions | JobView> {
    return caller.prefersJob
      ? this.jobs.submit(name, { type: 'suggestions', request }, caller)
      : this.trials.suggest(name, request, caller);
  }

  @Endpoint('List trials', views.trialPage)
  @Get('trials')
  listTrials(
    @Param('name') name: string,
    @Query({ schema: views.trialQuery }) query: TrialQuery,
  ): Promise<TrialPage> {
    return this.lists.trials(name, query);
  }

  @Endpoint(
    'End several trials that have no result, all or none',
    views.trialPage.omit({ next: true }),
  )
  @Patch('trials')
  async endTrials(
    @Param('name') name: string,
    @Body({ schema: views.trialEndings })
    { trials, status, reason }: TrialEnding & { trials: number[] },
    @Calling() caller: Caller,
  ): Promise<TrialPage> {
    return { trials: await this.trials.close(name, trials, status, reason, caller) };
  }

  @Endpoint('Read a trial', results.trial)
  @Get('trials/:trial')
  @Tagged(itemTag)
  getTrial(
    @Param('name') name: string,
    @Param('trial', { schema: itemNumber }) trial: number,
  ): Promise<Trial> {
    return this.trials.get(name, trial);
  }

  @Endpoint('End a trial that has no result', results.trial)
  @Patch('trials/:trial')
  @Tagged(itemTag)
  async endTrial(
    @Param('name') name: string,
    @Param('trial', { schema: itemNumber }) trial: number,
    @Body({ schema: views.trialEnding }) { status, reason }: TrialEnding,
    @Calling() caller: Caller,
  ): Promise<Trial> {
    return (await this.trials.close(name, [trial], status, reason, caller))[0];
  }

  @Endpoint("Renew a pending trial's lease, or give it one", results.trial)
  @Post('trials/:trial/lease')
  renewLease(
    @Param('name') name: string,
    @Param('trial', { schema: itemNumber }) trial: number,
    @Body({ schema: views.leaseRequest }) { seconds }: { seconds: number },
    @Calling() caller: Caller,
  ): Promise<Trial> {
    return this.leases.renew(name, trial, seconds, caller);
  }
}
