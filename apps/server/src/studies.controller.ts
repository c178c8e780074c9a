import { requests, results, type Revision, type StudyProgress, type StudyState } from '#loop';
import { type Definition, definitionSchema, InputError } from '#problems';
import {
  type Deletion,
  type HistoryPage,
  ListsService,
  type OutlinePage,
  type PageQuery,
  revisionTag,
  StudiesService,
  type StudyPage,
  type StudyQuery,
  type StudyView,
  views,
} from '#studies';
import { Body, Controller, Delete, Get, Param, Patch, Post, Put, Query } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { checkStudy } from './access.js';
import { type Caller, Calling } from './caller.js';
import { Endpoint } from './endpoint.js';
import { definitionExamples } from './examples.js';
import { Tagged } from './tag.interceptor.js';

/** A schema of its own, since the document must show that fields with defaults may be left out. */
const definitionInput = z
  .discriminatedUnion('kind', definitionSchema.options)
  .meta({ id: 'DefinitionInput' });

const studyWithResults = z.strictObject({
  definition: definitionInput,
  observations: requests.observationRequest.shape.observations,
});

const studyTag = ({ revision }: StudyView): string => revisionTag(revision);

@ApiTags('studies')
@Controller('v1/studies')
export class StudiesController {
  constructor(
    private readonly studies: StudiesService,
    private readonly lists: ListsService,
  ) {}

  @Endpoint('Create a study from its definition', views.study, { status: 201 })
  @Post()
  @ApiConsumes('application/json', 'application/yaml')
  @ApiBody({ schema: {}, examples: definitionExamples })
  @Tagged(studyTag)
  createStudy(
    @Body({ schema: definitionInput }) definition: Definition,
    @Calling() caller: Caller,
  ): Promise<StudyView> {
    checkStudy(caller.studies, definition.name);
    return this.studies.create(definition, [], caller);
  }

  @Endpoint('Create a study together with its first results, all or nothing', views.study, {
    status: 201,
  })
  @Put(':name')
  @Tagged(studyTag)
  createWithResults(
    @Param('name') name: string,
    @Body({ schema: studyWithResults })
    { definition, observations }: z.infer<typeof studyWithResults>,
    @Calling() caller: Caller,
  ): Promise<StudyView> {
    if (definition.name !== name.normalize())
      throw InputError.at(['definition', 'name'], 'must be the name in the path');
    return this.studies.create(definition, observations, caller);
  }

  @Endpoint('List studies', views.studyPage)
  @Get()
  listStudies(
    @Query({ schema: views.studyQuery }) query: StudyQuery,
    @Calling() caller: Caller,
  ): Promise<StudyPage> {
    return this.lists.studies(query, caller.studies);
  }

  @Endpoint('Read a study', views.study)
  @Get(':name')
  @Tagged(studyTag)
  getStudy(@Param('name') name: string): Promise<StudyView> {
    return this.studies.get(name);
  }

  @Endpoint(
    "Change a factor study's goal, responses, factors, constraints or controls",
    views.study,
  )
  @Patch(':name')
  @Tagged(studyTag)
  reviseStudy(
    @Param('name') name: string,
    @Body({ schema: requests.revision }) revision: Revision,
    @Calling() caller: Caller,
  ): Promise<StudyView> {
    return this.studies.revise(name, revision, caller);
  }

  @Endpoint('Pause a study, archive it, or make it active again', views.study)
  @Put(':name/state')
  @Tagged(studyTag)
  markStudy(
    @Param('name') name: string,
    @Body({ schema: views.stateRequest }) { state }: { state: StudyState },
    @Calling() caller: Caller,
  ): Promise<StudyView> {
    return this.studies.mark(name, state, caller);
  }

  @Endpoint('Erase a study and its whole history', views.deletion, { role: 'admin' })
  @Delete(':name')
  deleteStudy(@Param('name') name: string, @Calling() caller: Caller): Promise<Deletion> {
    return this.studies.delete(name, caller);
  }

  @Endpoint(
    'Read the results in order, the best so far, and the gain of each batch',
    results.progress,
  )
  @Get(':name/progress')
  getProgress(@Param('name') name: string): Promise<StudyProgress> {
    return this.studies.progress(name);
  }

  @Endpoint('List what has happened, newest first, without its contents', views.outlinePage)
  @Get(':name/history/outline')
  listOutline(
    @Param('name') name: string,
    @Query({ schema: views.pageQuery }) query: PageQuery,
  ): Promise<OutlinePage> {
    return this.lists.outline(name, query);
  }

  @Endpoint('List all that has happened to a study', views.historyPage)
  @Get(':name/history')
  listHistory(
    @Param('name') name: string,
    @Query({ schema: views.pageQuery }) query: PageQuery,
  ): Promise<HistoryPage> {
    return this.lists.history(name, query);
  }
}
