import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { bufferOf } from './arrays/bytes.js';
import { FormatError } from './errors.js';

export interface DecodedText {
  /** In Unicode's composed form, with \n for every line ending. */
  readonly text: string;
  /** What had to be assumed, for the user to check. */
  readonly notices: readonly string[];
}

const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

const NOT_TEXT = [
  ['504b0304', 'a workbook or a zip archive'],
  ['d0cf11e0', 'an old-style workbook (save it as .xlsx)'],
  ['1f8b', 'compressed with gzip'],
] as const;

/** A byte-order mark decides; then `encoding`; then what the bytes themselves show. */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  const buffer = bufferOf(bytes);
  const start = buffer.toString('hex', 0, 4);
  const binary = NOT_TEXT.find(([magic]) => start.startsWith(magic));
  if (binary) throw new FormatError(`it is ${binary[1]}, not a text file`);

  const certain =
    BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1] ??
    encoding ??
    evidentEncoding(buffer);
  if (!certain) refuseDamagedUtf8(buffer);
  const chosen = certain ?? 'windows-1252';
  if (!iconv.encodingExists(chosen))
    throw new FormatError(`"${String(chosen)}" is not a known encoding`);
  if (/^utf-?8$/i.test(chosen) && !isUtf8(buffer)) throw new FormatError('it is not valid UTF-8');
  const text = iconv
    .decode(buffer, chosen)
    .replace(/^\uFEFF+/, '')
    .replaceAll(/\r*\n|\r/g, '\n')
    .normalize();
  // Old DOS programs end a file with Ctrl-Z, and some instruments pad it with zeros.
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  if (text.lastIndexOf('\0', end - 1) > 0) throw new FormatError('it holds binary data, not text');

  const example = /[\w ]{0,20}[^\p{ASCII}][\w ]{0,20}/u.exec(certain ? '' : text)?.[0];
  const notices = certain
    ? []
    : [
        `The file is not UTF-8, and was read as Windows-1252. If "${example}" is wrong, give --encoding NAME.`,
      ];
  return { text: text.slice(0, end), notices };
}

/** UTF-8 with a stray byte would be garbled throughout by any code page. */
function refuseDamagedUtf8(buffer: Buffer): void {
  const text = buffer.toString();
  const foreign = text.replaceAll(/\p{ASCII}+/gu, '');
  if (foreign.replaceAll('\uFFFD', '').length <= foreign.length / 2) return;
  const line = text.slice(0, text.indexOf('\uFFFD')).split('\n').length;
  throw new FormatError(
    `line ${line} is not valid UTF-8, though most of the file is; mend it, or give --encoding NAME`,
  );
}

function evidentEncoding(buffer: Buffer): string | undefined {
  // UTF-16 without its mark: plain letters have a zero in every other byte.
  const sample = buffer.subarray(0, 200);
  const zerosAt = (parity: number): number =>
    sample.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) > sample.length / 4) return odd > even ? 'utf-16le' : 'utf-16be';
  return isUtf8(buffer) ? 'utf-8' : undefined;
}
