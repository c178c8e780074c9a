import { readFileSync } from 'node:fs';
import { readSlice, writeGreyPng, writeMontage } from '#formats';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { needData } from '../../../test/support/tools.js';
import { altered, fixture, sliceOf, valuesOf } from './fixtures/files.js';

const flat = (value, rows = 8, columns = 8) => ({
  rows,
  columns,
  values: valuesOf(() => value, rows * columns),
});
const decode = (bytes) => PNG.sync.read(Buffer.from(bytes));

describe('reading PNG', () => {
  test.each([
    ['grey', (i) => i],
    ['grey-alpha', (i) => i],
    ['grey-as-rgba', (i) => i],
    ['deep', (i) => 900 * i],
    ['one-bit', (i) => Number(i % 3 === 0)],
    ['palette', (i) => 255 - 10 * (i % 16)],
    ['interlaced', (i) => i % 4],
  ])('%s keeps its values', (name, valueAt) => {
    expect(sliceOf(`${name}.png`)).toMatchObject({
      format: 'png',
      fileShape: [8, 9],
      defaultPhaseAxis: 0,
      real: valuesOf(valueAt),
      notices: [],
    });
  });

  test('colour becomes luminance, with a notice', () => {
    const { real, notices } = sliceOf('colour.png');
    expect(real[10]).toBeCloseTo(0.299 * 10 + 0.587 * 20 + 0.114 * 30, 10);
    expect(notices).toEqual([expect.stringMatching(/luminance/)]);
  });

  test('a photograph is read', (context) => {
    const bytes = readFileSync(needData(context, 'images/camera.png'));
    expect(readSlice({ bytes })).toMatchObject({ rows: 256, columns: 256, notices: [] });
  });

  const withWidth = (name, width) => altered(name, (bytes) => bytes.writeUInt32BE(width, 16));
  test.each([
    ['an absurd width', withWidth('grey.png', 2 ** 31), /each side must be/],
    ['too few pixels', withWidth('grey.png', 2048), /promises 16392 bytes of data, and 80/],
    ['too many pixels', withWidth('grey.png', 8), /more data than its header/],
    ['too many interlaced pixels', withWidth('interlaced.png', 8), /more data than its header/],
    ['no end', fixture('grey.png').subarray(0, -14), /cut short/],
    ['a wrong checksum', altered('palette.png', (bytes) => bytes[45]++), /PNG data is damaged/],
  ])('a picture with %s is refused', (_, bytes, message) => {
    expect(() => readSlice({ bytes })).toThrow(message);
  });
});

describe('writing a grey PNG', () => {
  test('0 to white becomes 8-bit grey, clipped', () => {
    const values = valuesOf((i) => i - 10);
    const bytes = writeGreyPng({ rows: 8, columns: 9, values }, 51);
    expect(decode(bytes)).toMatchObject({ height: 8, width: 9, depth: 8, colorType: 0 });
    expect(readSlice({ bytes }).real).toEqual(values.map((v) => Math.max(0, Math.min(255, 5 * v))));
  });

  test('an all-zero image is black even if white is 0', () => {
    expect(readSlice({ bytes: writeGreyPng(flat(0), 0) }).real).toEqual(flat(0).values);
  });
});

describe('a montage', () => {
  const row = (images, more = {}) => ({
    label: 'Image',
    white: 255,
    colours: 'grey',
    images,
    ...more,
  });
  const single = (image, title = 'A', more = {}) =>
    Buffer.from(writeMontage({ titles: [title], rows: [row([image], more)] }));

  /** Where a colour fills an area. The runs in a colour bar are too short to count. */
  function boxOf({ width, data }, colour) {
    const run = Buffer.from(Array.from({ length: 20 }, () => [...colour, 255]).flat());
    const [first, last] = [data.indexOf(run) / 4, data.lastIndexOf(run) / 4 + 19];
    const [left, top] = [first % width, Math.floor(first / width)];
    return {
      left,
      top,
      width: (last % width) - left + 1,
      height: Math.floor(last / width) - top + 1,
    };
  }

  test("images lie in a grid, in their row's scale and colours", () => {
    const picture = decode(
      writeMontage({
        titles: ['A', 'B'],
        rows: [row([flat(100), flat(200)]), row([flat(9), flat(0)], { white: 2, colours: 'heat' })],
      }),
    );
    const first = boxOf(picture, [100, 100, 100]);
    const [beside, below] = [boxOf(picture, [200, 200, 200]), boxOf(picture, [255, 255, 210])];
    expect(first).toMatchObject({ width: 128, height: 128 });
    expect(beside).toEqual({ ...first, left: beside.left });
    expect(below).toEqual({ ...first, top: below.top });
    expect(beside.left).toBeGreaterThan(first.left + first.width);
    expect(below.top).toBeGreaterThan(first.top + first.height);
  });

  test('a long title enlarges a small image by a whole factor; a large one stays as it is', () => {
    const sizeOf = (image) =>
      boxOf(decode(single(image, 'Variable density\n64 lines')), [99, 99, 99]);
    const small = sizeOf(flat(99, 10, 30));
    expect(small.width).toBeGreaterThan(150);
    expect([small.width % 30, small.width / small.height]).toEqual([0, 3]);
    expect(sizeOf(flat(99, 40, 300))).toMatchObject({ width: 300, height: 40 });
  });

  test('the title, the label and the top value are all drawn', () => {
    const plain = single(flat(0));
    expect(single(flat(0), 'B').equals(plain)).toBe(false);
    expect(single(flat(0), 'A', { label: 'Imaga' }).equals(plain)).toBe(false);
    expect(single(flat(0), 'A', { white: 256 }).equals(plain)).toBe(false);
  });

  test('letters beyond ASCII are replaced', () => {
    expect(single(flat(0), 'é ×4 α').equals(single(flat(0), 'e x4 ?'))).toBe(true);
  });

  test.each([
    [[], /at least one image/],
    [[flat(0)], /one image for each title/],
    [[flat(0), flat(0, 8, 9)], /of one size/],
  ])('images that make no grid are refused: %#', (images, message) => {
    expect(() => writeMontage({ titles: ['A', 'B'], rows: [row(images)] })).toThrow(message);
  });
});
