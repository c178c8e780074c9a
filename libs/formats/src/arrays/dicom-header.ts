// The attributes of a DICOM file (PS3.10) that describe its pixels. The header also names the
// patient, so neither the parsed data set nor free text from it may leave this file.

import { createRequire } from 'node:module';
import type * as DicomParser from 'dicom-parser';
import { FormatError } from '../errors.js';
import { hasMagic } from './bytes.js';
import { checkUncompressed, EXPLICIT_BIG_ENDIAN } from './dicom-syntax.js';

type DataSet = DicomParser.DataSet;

export interface Rescale {
  readonly slope: number;
  readonly intercept: number;
}

export interface DicomHeader {
  readonly frames: number;
  readonly rows: number;
  readonly columns: number;
  readonly bitsAllocated: number;
  readonly bitsStored: number;
  readonly highBit: number;
  readonly signed: boolean;
  readonly littleEndian: boolean;
  /** MONOCHROME1: the lowest value is white. */
  readonly inverted: boolean;
  readonly phaseRunsAlongRow: boolean;
  readonly sharedRescale: Rescale;
  readonly frameRescales: readonly (Rescale | undefined)[];
  readonly pixelData: Uint8Array;
  /** Whether the pixel data is a stream of 16-bit words (OW) rather than of bytes. */
  readonly inWords: boolean;
}

const TAGS = {
  transferSyntax: 'x00020010',
  phaseDirection: 'x00181312',
  fieldOfViewGeometry: 'x00189125',
  samplesPerPixel: 'x00280002',
  photometricInterpretation: 'x00280004',
  frames: 'x00280008',
  rows: 'x00280010',
  columns: 'x00280011',
  bitsAllocated: 'x00280100',
  bitsStored: 'x00280101',
  highBit: 'x00280102',
  pixelRepresentation: 'x00280103',
  rescaleIntercept: 'x00281052',
  rescaleSlope: 'x00281053',
  pixelValueTransformation: 'x00289145',
  sharedGroups: 'x52009229',
  perFrameGroups: 'x52009230',
  pixelData: 'x7fe00010',
};

export const isDicom = (bytes: Uint8Array): boolean => hasMagic(bytes, 'DICM', 128);

export function readDicomHeader(bytes: Uint8Array): DicomHeader {
  const parser = createRequire(import.meta.url)('dicom-parser') as typeof DicomParser;
  try {
    // Checked first, because the parser would inflate a deflated file without any limit.
    const syntax = parser.readPart10Header(bytes).string(TAGS.transferSyntax);
    checkUncompressed(syntax);
    const set = parser.parseDicom(bytes, { untilTag: TAGS.pixelData });
    return describe(set, syntax !== EXPLICIT_BIG_ENDIAN);
  } catch (error) {
    if (error instanceof FormatError) throw error;
    // The parser's exceptions carry the data set, so none is quoted or kept as a cause.
    throw new FormatError('its DICOM header is damaged or cut short');
  }
}

function describe(set: DataSet, littleEndian: boolean): DicomHeader {
  const pixels = set.elements[TAGS.pixelData] as DicomParser.Element | undefined;
  if (!pixels) throw new FormatError('it has no pixel data: it is cut short, or is not an image');
  if (pixels.hadUndefinedLength)
    throw new FormatError('its pixel data is compressed, though its transfer syntax says not');
  const photometric = set.string(TAGS.photometricInterpretation) ?? 'MONOCHROME2';
  if ((set.uint16(TAGS.samplesPerPixel) ?? 1) !== 1 || !photometric.startsWith('MONOCHROME'))
    throw new FormatError('it is a colour image; only grey DICOM images are supported');
  const [rows, columns, bitsAllocated] = [TAGS.rows, TAGS.columns, TAGS.bitsAllocated].map((tag) =>
    set.uint16(tag),
  );
  if (rows === undefined || columns === undefined || bitsAllocated === undefined)
    throw new FormatError('its DICOM header lacks Rows, Columns or BitsAllocated');
  const bitsStored = set.uint16(TAGS.bitsStored) ?? bitsAllocated;

  // Enhanced MR keeps in functional groups what classic MR keeps at the top level.
  const shared = itemsOf(set, TAGS.sharedGroups).at(0);
  const perFrame = itemsOf(set, TAGS.perFrameGroups);
  const geometry = [shared, perFrame.at(0)].flatMap((group) =>
    itemsOf(group, TAGS.fieldOfViewGeometry),
  );
  const rescaleIn = (group?: DataSet): Rescale | undefined =>
    itemsOf(group, TAGS.pixelValueTransformation).map(rescaleOf).at(0);

  return {
    frames: set.intString(TAGS.frames) ?? 1,
    rows,
    columns,
    bitsAllocated,
    bitsStored,
    highBit: set.uint16(TAGS.highBit) ?? bitsStored - 1,
    signed: set.uint16(TAGS.pixelRepresentation) === 1,
    littleEndian,
    inverted: photometric === 'MONOCHROME1',
    phaseRunsAlongRow: (geometry.at(0) ?? set).string(TAGS.phaseDirection) === 'ROW',
    sharedRescale: rescaleIn(shared) ?? rescaleOf(set),
    frameRescales: perFrame.map(rescaleIn),
    pixelData: set.byteArray.subarray(pixels.dataOffset, pixels.dataOffset + pixels.length),
    inWords: pixels.vr === 'OW',
  };
}

function itemsOf(set: DataSet | undefined, tag: string): DataSet[] {
  return set?.elements[tag]?.items?.flatMap(({ dataSet }) => dataSet ?? []) ?? [];
}

function rescaleOf(set: DataSet): Rescale {
  const slope = set.floatString(TAGS.rescaleSlope) ?? 1;
  const intercept = set.floatString(TAGS.rescaleIntercept) ?? 0;
  if (!Number.isFinite(slope) || !Number.isFinite(intercept))
    throw new FormatError('its RescaleSlope or RescaleIntercept is not a number');
  return { slope, intercept };
}
