import { requests, type Revision } from '#loop';
import { definitionSchema } from '#problems';
import {
  type HistoryPage,
  ListsService,
  type PageQuery,
  StudiesService,
  type StudyPage,
  type StudyView,
  views,
} from '#studies';
import { Body, Controller, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiTags } from '@nestjs/swagger';
import { Endpoint } from './endpoint.js';
import { definitionExamples } from './examples.js';

@ApiTags('studies')
@Controller('v1/studies')
export class StudiesController {
  constructor(
    private readonly studies: StudiesService,
    private readonly lists: ListsService,
  ) {}

  @Post()
  @Endpoint('Create a study from its definition', views.study, 201)
  @ApiConsumes('application/json', 'application/yaml')
  @ApiBody({ schema: {}, examples: definitionExamples })
  createStudy(@Body({ schema: definitionSchema }) definition: unknown): Promise<StudyView> {
    return this.studies.create(definition);
  }

  @Get()
  @Endpoint('List studies', views.studyPage)
  listStudies(@Query({ schema: views.pageQuery }) query: PageQuery): Promise<StudyPage> {
    return this.lists.studies(query);
  }

  @Get(':name')
  @Endpoint('Read a study', views.study)
  getStudy(@Param('name') name: string): Promise<StudyView> {
    return this.studies.get(name);
  }

  @Patch(':name')
  @Endpoint(
    "Change a factor study's goal, responses, factors, constraints or controls",
    views.study,
  )
  reviseStudy(
    @Param('name') name: string,
    @Body({ schema: requests.revision }) revision: Revision,
  ): Promise<StudyView> {
    return this.studies.revise(name, revision);
  }

  @Get(':name/history')
  @Endpoint('List all that has happened to a study', views.historyPage)
  listHistory(
    @Param('name') name: string,
    @Query({ schema: views.pageQuery }) query: PageQuery,
  ): Promise<HistoryPage> {
    return this.lists.history(name, query);
  }
}
