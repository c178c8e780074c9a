import { TRAJECTORY_UNITS } from '#formats';
import { kspace } from '#problems';
import { ScansService, type TrajectoryView, views } from '#studies';
import { Body, Controller, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { arrayFileIn, dimensions, matrixText, TakesArrayFile } from './array-files.js';
import { Endpoint } from './endpoint.js';

const MOST_SHOTS = 100_000;

const fileQuery = z.strictObject({
  units: z.enum(TRAJECTORY_UNITS).describe("BART's are 1/fov."),
  matrix: matrixText.describe('Lines and samples, such as 256,256.'),
  fov: z.coerce.number().optional().describe('In mm. It is needed for 1/m.'),
  dimensions,
});

const outlineRequest = z.strictObject({
  shape: kspace.matrix,
  trajectory: kspace.trajectory,
  shots: z.array(z.int().min(0)).max(MOST_SHOTS).optional(),
});

@ApiTags('k-space')
@Controller('v1/trajectories')
export class TrajectoriesController {
  constructor(private readonly scans: ScansService) {}

  @Endpoint("Read a BART or npy file of shots, as a definition's trajectory", kspace.trajectory, {
    role: 'read',
  })
  @Post('read')
  @TakesArrayFile()
  readTrajectory(
    @Query({ schema: fileQuery }) query: z.infer<typeof fileQuery>,
    @Body() bytes: unknown,
  ): Promise<kspace.Trajectory> {
    const { matrix, units, fov } = query;
    return this.scans.readTrajectory(arrayFileIn(bytes, query), matrix, { units, fov });
  }

  @Endpoint(
    "Count a trajectory's shots, check them against its limits, and draw some",
    views.trajectoryOutline,
    { role: 'read' },
  )
  @Post('outline')
  outlineTrajectory(
    @Body({ schema: outlineRequest }) request: z.infer<typeof outlineRequest>,
  ): Promise<TrajectoryView> {
    return this.scans.outline(request);
  }
}
