import {
  type PosteriorReport,
  type PredictionRequest,
  type Predictions,
  requests,
  results,
  type ScoreRequest,
  type Scores,
} from '#loop';
import { StudiesService } from '#studies';
import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import { ApiBody, ApiTags } from '@nestjs/swagger';
import { Endpoint } from './endpoint.js';
import { candidateExamples } from './examples.js';

@ApiTags('posterior')
@Controller('v1/studies/:name')
export class PosteriorController {
  constructor(private readonly studies: StudiesService) {}

  @Get('posterior')
  @Endpoint('Read what has been learned', results.posteriorReport)
  getPosterior(@Param('name') name: string): Promise<PosteriorReport> {
    return this.studies.posterior(name);
  }

  @Post('predictions')
  @Endpoint('Predict the response of candidates', results.predictions)
  @ApiBody({ schema: {}, examples: candidateExamples })
  predict(
    @Param('name') name: string,
    @Body({ schema: requests.predictionRequest }) request: PredictionRequest,
  ): Promise<Predictions> {
    return this.studies.predict(name, request);
  }

  @Post('scores')
  @Endpoint('Score candidates by information gain, without reserving them', results.scores)
  @ApiBody({ schema: {}, examples: candidateExamples })
  score(
    @Param('name') name: string,
    @Body({ schema: requests.scoreRequest }) request: ScoreRequest,
  ): Promise<Scores> {
    return this.studies.score(name, request);
  }
}
