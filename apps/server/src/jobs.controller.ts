import { type JobPage, type JobQuery, JobsService, type JobView, views } from '#studies';
import { Controller, Delete, Get, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type Caller, Calling } from './caller.js';
import { Endpoint } from './endpoint.js';

@ApiTags('jobs')
@Controller('v1')
export class JobsController {
  constructor(private readonly jobs: JobsService) {}

  @Endpoint("Read a job's progress, or its result", views.job)
  @Get('jobs/:id')
  getJob(@Param('id') id: string, @Calling() caller: Caller): Promise<JobView> {
    return this.jobs.get(id, caller.studies);
  }

  @Endpoint('Cancel a job. One that has ended stays as it is', views.job)
  @Delete('jobs/:id')
  cancelJob(@Param('id') id: string, @Calling() caller: Caller): Promise<JobView> {
    return this.jobs.cancel(id, caller.studies, caller);
  }

  @Endpoint("List a study's jobs, without their results", views.jobPage)
  @Get('studies/:name/jobs')
  listJobs(
    @Param('name') name: string,
    @Query({ schema: views.jobQuery }) query: JobQuery,
  ): Promise<JobPage> {
    return this.jobs.list(name, query);
  }
}
