import {
  asOneFile,
  planOf,
  type Precedent,
  type ScanFile,
  type ScannerOptions,
  type ScanOptions,
  type TrajectoryOptions,
} from '#formats';
import { addScan, type ScanReceipt } from '#loop';
import { InputError, kspace } from '#problems';
import { Injectable } from '@nestjs/common';
import type { Call } from './call.js';
import { OpenStudies } from './open-studies.js';
import {
  outlineTrajectory,
  parseScan,
  parseTrajectory,
  previewScan,
  showStoredScan,
} from './threads/reading.js';
import { Workers } from './threads/workers.js';
import type { PlanView, ScanList, ScanPreview, TrajectoryView } from './views.js';

/** A k-space study's reference scans, and the plan that is made from them. */
@Injectable()
export class ScansService {
  constructor(
    private readonly openStudies: OpenStudies,
    private readonly workers: Workers,
  ) {}

  /** The scan's numbers go into the history, and so reach every worker. */
  async add(
    name: string,
    file: ScanFile,
    { heldOut, ...options }: ScanOptions & { heldOut?: boolean },
    call: Call = {},
  ): Promise<ScanReceipt> {
    const earlier = await this.precedentIn(name);
    const { scan, placement, notices } = await this.workers.perform(parseScan, {
      file,
      options,
      earlier,
    });
    return this.openStudies.change(name, call, (ledger) => {
      const { entry, result } = addScan(ledger, scan, {
        ...placement,
        axes: [...placement.axes],
        fileShape: [...placement.fileShape],
        ...(heldOut && { heldOut }),
      });
      return { entry, result: { ...result, warnings: [...notices, ...result.warnings] } };
    });
  }

  /** With a study's name, as that study would read it. */
  async preview(file: ScanFile, options: ScanOptions, name?: string): Promise<ScanPreview> {
    const earlier = name === undefined ? undefined : await this.precedentIn(name);
    return this.workers.perform(previewScan, { file, options, earlier });
  }

  readTrajectory(
    file: ScanFile,
    shape: number[],
    options: TrajectoryOptions,
  ): Promise<kspace.Trajectory> {
    return this.workers.perform(parseTrajectory, { file, shape, options });
  }

  outline(request: Parameters<typeof outlineTrajectory>[0]): Promise<TrajectoryView> {
    return this.workers.perform(outlineTrajectory, request);
  }

  async list(name: string): Promise<ScanList> {
    const { definition, scans: all } = (await this.openStudies.open(name)).ledger;
    const [rows, columns] = 'shape' in definition ? definition.shape : [];
    const scans: ScanList['scans'] = [];
    for (const stored of all) {
      const image = await this.workers.perform(showStoredScan, { rows, columns, stored });
      const { domain, coils, heldOut = false, phaseAxis, format, axes, fileShape } = stored;
      scans.push({ domain, coils, heldOut, phaseAxis, format, axes, fileShape, image });
    }
    return { scans };
  }

  async forScanner(name: string, options: ScannerOptions): Promise<ReturnType<typeof asOneFile>> {
    return this.workers.perform(asOneFile, { plan: await this.plan(name), options });
  }

  /** The measured shots, and then the pending ones. */
  async plan(name: string): Promise<PlanView> {
    const { ledger } = await this.openStudies.open(name);
    const { definition, scans } = ledger;
    if (!('shape' in definition)) throw InputError.at([], 'only a kspace study has a plan');
    const shots = [...new Set(kspace.shotsIn([...ledger.standing(), ...ledger.pending()]))];
    if (shots.length === 0)
      throw InputError.at([], 'there is no plan yet; ask for suggestions first');
    const { center, coils, criterion, seed } = definition;
    const { phaseAxis, format: scanFormat } =
      scans.find((scan) => kspace.isReference(scan) && !scan.heldOut) ?? {};
    const facts = {
      coils,
      center: Math.min(center, shots.length),
      phaseAxis,
      scanFormat,
      criterion,
      seed,
    };
    return planOf(kspace.geometryOf(definition), shots, facts);
  }

  private async precedentIn(name: string): Promise<Precedent> {
    const { definition, scans } = (await this.openStudies.open(name)).ledger;
    const { format, phaseAxis, axes } = scans.at(0) ?? {};
    return { format, phaseAxis, axes, shape: 'shape' in definition ? definition.shape : undefined };
  }
}
