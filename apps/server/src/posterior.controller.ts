import {
  type PosteriorReport,
  type PredictionRequest,
  type Predictions,
  requests,
  results,
  type ScoreRequest,
  type Scores,
} from '#loop';
import { JobsService, type JobView, QuestionsService } from '#studies';
import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import { ApiBody, ApiTags } from '@nestjs/swagger';
import { type Caller, Calling } from './caller.js';
import { Endpoint } from './endpoint.js';
import { candidateExamples } from './examples.js';

const QUESTION = { role: 'read', makesJob: true } as const;

@ApiTags('posterior')
@Controller('v1/studies/:name')
export class PosteriorController {
  constructor(
    private readonly questions: QuestionsService,
    private readonly jobs: JobsService,
  ) {}

  @Endpoint('Read what has been learned', results.posteriorReport, QUESTION)
  @Get('posterior')
  getPosterior(
    @Param('name') name: string,
    @Calling() caller: Caller,
  ): Promise<PosteriorReport | JobView> {
    return caller.prefersJob
      ? this.jobs.submit(name, { type: 'posterior' }, caller)
      : this.questions.posterior(name, caller);
  }

  @Endpoint('Predict the response of candidates', results.predictions, QUESTION)
  @Post('predictions')
  @ApiBody({ schema: {}, examples: candidateExamples })
  predict(
    @Param('name') name: string,
    @Body({ schema: requests.predictionRequest }) request: PredictionRequest,
    @Calling() caller: Caller,
  ): Promise<Predictions | JobView> {
    return caller.prefersJob
      ? this.jobs.submit(name, { type: 'predictions', request }, caller)
      : this.questions.predict(name, request, caller);
  }

  @Endpoint(
    'Score candidates by information gain, without reserving them',
    results.scores,
    QUESTION,
  )
  @Post('scores')
  @ApiBody({ schema: {}, examples: candidateExamples })
  score(
    @Param('name') name: string,
    @Body({ schema: requests.scoreRequest }) request: ScoreRequest,
    @Calling() caller: Caller,
  ): Promise<Scores | JobView> {
    return caller.prefersJob
      ? this.jobs.submit(name, { type: 'scores', request }, caller)
      : this.questions.score(name, request, caller);
  }
}
