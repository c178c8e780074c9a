import { pixelsOf, type ScannerOptions, scannerOptions, writeImage } from '#formats';
import { type Comparison, results, type ScanReceipt } from '#loop';
import {
  JobsService,
  type JobView,
  type PlanView,
  QuestionsService,
  type ScanList,
  type ScanPreview,
  ScansService,
  views,
} from '#studies';
import { Body, Controller, Get, Param, Post, Query, StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { attachment } from './attachment.js';
import { type Caller, Calling } from './caller.js';
import { Endpoint } from './endpoint.js';
import { arrayFileIn, dimensions, matrixText, TakesArrayFile } from './array-files.js';

const index = z.coerce.number().int().min(0).optional();

const scanQuery = z.strictObject({
  kspace: z.stringbool().optional().describe('The file holds centred k-space, not an image.'),
  kspace3d: z.stringbool().optional().describe('An npy volume is k-space along all three axes.'),
  asSensitivities: z.stringbool().optional().describe("The file holds the coils' maps."),
  slice: index,
  sliceAxis: index,
  phaseAxis: index,
  coilAxis: index,
  matrix: matrixText
    .optional()
    .describe('Cut or pad the scan to these lines and samples, such as 180,230.'),
  dimensions,
});

const uploadQuery = scanQuery.extend({
  heldOut: z.stringbool().optional().describe('Judge plans on it, and never make them from it.'),
});

const imageQuery = z.strictObject({
  of: z
    .enum(['mean', 'sd'])
    .default('mean')
    .describe("The image, or the standard deviation of each pixel's magnitude."),
  format: z.enum(['npy', 'png']).default('npy'),
});

const picture = z.object({
  rows: z.int(),
  columns: z.int(),
  image: z
    .array(z.number())
    .describe('All the real parts, a row at a time, and then all the imaginary ones.'),
  uncertainty: z.array(z.number()).describe("The standard deviation of each pixel's magnitude."),
  warnings: z.array(z.string()),
});

@ApiTags('k-space')
@Controller('v1')
export class ScansController {
  constructor(
    private readonly scans: ScansService,
    private readonly jobs: JobsService,
    private readonly questions: QuestionsService,
  ) {}

  @Endpoint(
    'Add a fully sampled reference scan: npy, cfl, NIfTI, DICOM, PNG, ISMRMRD or fastMRI',
    results.scanReceipt,
    { status: 201 },
  )
  @Post('studies/:name/scans')
  @TakesArrayFile()
  addScan(
    @Param('name') name: string,
    @Query({ schema: uploadQuery }) query: z.infer<typeof uploadQuery>,
    @Body() bytes: unknown,
    @Calling() caller: Caller,
  ): Promise<ScanReceipt> {
    return this.scans.add(name, arrayFileIn(bytes, query), query, caller);
  }

  @Endpoint("List a study's scans, with a picture of each", views.scanList)
  @Get('studies/:name/scans')
  listScans(@Param('name') name: string): Promise<ScanList> {
    return this.scans.list(name);
  }

  @Endpoint('See how a scan would be read, without storing it', views.scanPreview, { role: 'read' })
  @Post('scans/preview')
  @TakesArrayFile()
  previewScan(
    @Query({ schema: scanQuery }) query: z.infer<typeof scanQuery>,
    @Body() bytes: unknown,
  ): Promise<ScanPreview> {
    return this.scans.preview(arrayFileIn(bytes, query), query);
  }

  @Endpoint('The same, as this study would read it', views.scanPreview, { role: 'read' })
  @Post('studies/:name/scans/preview')
  @TakesArrayFile()
  previewStudyScan(
    @Param('name') name: string,
    @Query({ schema: scanQuery }) query: z.infer<typeof scanQuery>,
    @Body() bytes: unknown,
  ): Promise<ScanPreview> {
    return this.scans.preview(arrayFileIn(bytes, query), query, name);
  }

  @Endpoint('Read the measured and pending shots, as a plan.json', views.plan)
  @Get('studies/:name/plan')
  getPlan(@Param('name') name: string): Promise<PlanView> {
    return this.scans.plan(name);
  }

  @Endpoint(
    'Download them for a scanner: as JSON, a zipped BART trajectory, or a Pulseq sequence',
    ['application/octet-stream'],
  )
  @Get('studies/:name/plan/export')
  async exportPlan(
    @Param('name') name: string,
    @Query({ schema: scannerOptions }) options: ScannerOptions,
  ): Promise<StreamableFile> {
    const { extension, bytes } = await this.scans.forScanner(name, options);
    return new StreamableFile(bytes, { disposition: attachment(`${name}.${extension}`) });
  }

  @Endpoint(
    "Judge those shots on the study's scans, beside the standard designs",
    results.comparison,
    { makesJob: true },
  )
  @Get('studies/:name/comparison')
  getComparison(
    @Param('name') name: string,
    @Calling() caller: Caller,
  ): Promise<Comparison | JobView> {
    return caller.prefersJob
      ? this.jobs.submit(name, { type: 'comparison' }, caller)
      : this.questions.comparison(name, caller);
  }

  @Endpoint('Reconstruct the image and its uncertainty, as numbers', picture)
  @Get('studies/:name/picture')
  async getPicture(
    @Param('name') name: string,
    @Calling() caller: Caller,
  ): Promise<z.infer<typeof picture>> {
    const { image, uncertainty, warnings, ...shape } = await this.questions.image(name, caller);
    return {
      ...shape,
      image: Array.from(image),
      uncertainty: Array.from(uncertainty),
      warnings: [...warnings],
    };
  }

  @Endpoint(
    'Reconstruct the image, or its uncertainty, with a row for each phase-encode position',
    ['application/octet-stream', 'image/png'],
  )
  @Get('studies/:name/image')
  async getImage(
    @Param('name') name: string,
    @Query({ schema: imageQuery }) { of, format }: z.infer<typeof imageQuery>,
    @Calling() caller: Caller,
  ): Promise<StreamableFile> {
    const answer = await this.questions.image(name, caller);
    const { rows, columns, uncertainty } = answer;
    const { data } = writeImage(
      { shape: [rows, columns], ...(of === 'sd' ? { real: uncertainty } : pixelsOf(answer)) },
      format,
    );
    return new StreamableFile(data, {
      type: format === 'png' ? 'image/png' : 'application/octet-stream',
    });
  }
}
