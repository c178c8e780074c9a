import { type FitOptions, fitOptions } from '#formats';
import { models } from '#loop';
import { type ModelPredictionRequest, ModelsService, type StudyEngines, views } from '#studies';
import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { fileIn } from './bodies.js';
import { type Caller, Calling } from './caller.js';
import { Endpoint } from './endpoint.js';
import { TakesTable } from './table-files.js';

const READ = { role: 'read' } as const;

@ApiTags('models')
@Controller('v1')
export class ModelsController {
  constructor(private readonly service: ModelsService) {}

  @Endpoint('List the engines, with their options', models.engineList, READ)
  @Get('engines')
  listEngines(): models.EngineList {
    return models.listEngines();
  }

  @Endpoint('Cross-validate the engines that could drive a study', views.studyEngines, READ)
  @Get('studies/:name/engines')
  compareEngines(@Param('name') name: string, @Calling() caller: Caller): Promise<StudyEngines> {
    return this.service.compareOnStudy(name, caller);
  }

  @Endpoint('Cross-validate engines on a table', views.tableEngines, READ)
  @Post('tables/engines')
  @TakesTable()
  compareOnTable(
    @Query({ schema: fitOptions }) options: FitOptions,
    @Body() body: unknown,
    @Calling() caller: Caller,
  ): Promise<models.EngineComparison> {
    return this.service.compareOnTable(fileIn(body), options, caller);
  }

  @Endpoint('Fit a model to a table. It is returned, and not stored', views.fitReport, READ)
  @Post('models')
  @TakesTable()
  fitModel(
    @Query({ schema: fitOptions }) options: FitOptions,
    @Body() body: unknown,
    @Calling() caller: Caller,
  ): Promise<models.FitReport> {
    return this.service.fit(fileIn(body), options, caller);
  }

  @Endpoint('Predict rows with a model', views.modelPredictions, READ)
  @Post('models/predictions')
  predictWithModel(
    @Body({ schema: views.modelPredictionRequest }) request: ModelPredictionRequest,
    @Calling() caller: Caller,
  ): ReturnType<ModelsService['predict']> {
    return this.service.predict(request, caller);
  }
}
