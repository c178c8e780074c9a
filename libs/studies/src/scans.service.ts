import {
  asOneFile,
  PLAN_VERSION,
  type ScanFile,
  type ScannerOptions,
  type ScanOptions,
} from '#formats';
import { addScan, type ScanReceipt } from '#loop';
import { InputError } from '#problems';
import { Injectable } from '@nestjs/common';
import type { Call } from './call.js';
import { OpenStudies } from './open-studies.js';
import { parseScan, previewScan, showStoredScan } from './threads/reading.js';
import { Workers } from './threads/workers.js';
import type { PlanView, ScanList, ScanPreview } from './views.js';

/** A k-space study's reference scans, and the plan that is made from them. */
@Injectable()
export class ScansService {
  constructor(
    private readonly studies: OpenStudies,
    private readonly workers: Workers,
  ) {}

  /** The scan's numbers go into the history, and so reach every worker. */
  async add(
    name: string,
    file: ScanFile,
    { heldOut, ...options }: ScanOptions & { heldOut?: boolean },
    call: Call = {},
  ): Promise<ScanReceipt> {
    const first = (await this.studies.open(name)).ledger.scans.at(0);
    const earlier = { format: first?.format, phaseAxis: first?.phaseAxis };
    const { scan, placement, notices } = await this.workers.perform(parseScan, {
      file,
      options,
      earlier,
    });
    const { phaseAxis, format } = placement;
    return this.studies.change(name, call, (ledger) => {
      const { entry, result } = addScan(ledger, scan, {
        phaseAxis,
        format,
        ...(heldOut && { heldOut }),
      });
      return { entry, result: { ...result, warnings: [...notices, ...result.warnings] } };
    });
  }

  preview(file: ScanFile, options: ScanOptions): Promise<ScanPreview> {
    return this.workers.perform(previewScan, { file, options });
  }

  async list(name: string): Promise<ScanList> {
    const { definition, scans: all } = (await this.studies.open(name)).ledger;
    const [rows, columns] = 'shape' in definition ? definition.shape : [];
    const scans: ScanList['scans'] = [];
    for (const stored of all) {
      const image = await this.workers.perform(showStoredScan, { rows, columns, stored });
      const { heldOut = false, phaseAxis, format } = stored;
      scans.push({ heldOut, phaseAxis, format, image });
    }
    return { scans };
  }

  async forScanner(name: string, options: ScannerOptions): Promise<ReturnType<typeof asOneFile>> {
    return this.workers.perform(asOneFile, { plan: await this.plan(name), options });
  }

  /** The measured lines, and then the pending ones. */
  async plan(name: string): Promise<PlanView> {
    const { ledger } = await this.studies.open(name);
    const { definition, scans } = ledger;
    if (!('shape' in definition))
      throw InputError.at([], 'only a kspace study has a plan of lines');
    const lines = [
      ...new Set([...ledger.standing(), ...ledger.pending()].map(({ line }) => line!)),
    ];
    if (lines.length === 0) throw InputError.at([], 'there is no plan yet; ask for lines first');
    const {
      shape: [size, samples],
      center,
      criterion,
      seed,
    } = definition;
    const { phaseAxis, format: scanFormat } = scans.find(({ heldOut }) => !heldOut) ?? {};
    return {
      version: PLAN_VERSION,
      lines,
      size,
      samples,
      center: Math.min(center, lines.length),
      acceleration: size / lines.length,
      phaseAxis,
      scanFormat,
      criterion,
      seed,
    };
  }
}
