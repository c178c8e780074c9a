// HDF5, through NIST's h5wasm. Its browser build is used because that has a file system of its own, in memory: a
// file's external links can reach nothing on this machine.

import type * as H5 from 'h5wasm';
import { hasMagic } from '../arrays/bytes.js';
import { FormatError } from '../errors.js';

const MAGIC = '\x89HDF\r\n\x1a\n';
const PATH = '/scan.h5';

interface MemoryFiles {
  writeFile(path: string, bytes: Uint8Array, options: { canOwn: boolean }): void;
  unlink(path: string): void;
}

/** What its types leave to Emscripten's. */
interface Heap {
  readonly FS: MemoryFiles;
  readonly HEAPU8: Uint8Array;
  _malloc(this: void, size: number): number;
  _free(this: void, pointer: number): void;
}

export interface Hdf5 {
  /** The names at its root. */
  readonly names: readonly string[];
  dataset(path: string): H5.Dataset | undefined;
  /** The text of a dataset that holds one. */
  text(path: string): string | undefined;
  /** One index of a dataset's first axis, as it lies in memory. */
  bytesAt(dataset: H5.Dataset, index: number): Uint8Array;
}

export const isHdf5 = (bytes: Uint8Array): boolean => hasMagic(bytes, MAGIC);

/** The file is open only during the work. */
export async function withHdf5<Result>(
  bytes: Uint8Array,
  work: (file: Hdf5) => Result,
): Promise<Result> {
  const h5 = await import('h5wasm');
  const library = await h5.ready;
  const heap = library as unknown as Heap;
  const { _malloc: allocate, _free: free } = heap;
  library.activate_throwing_error_handler();
  heap.FS.writeFile(PATH, bytes, { canOwn: true });
  let file: H5.File | undefined;

  function dataset(path: string): H5.Dataset | undefined {
    // It throws on a path that leads through anything but a group.
    const found = path
      .split('/')
      .reduce<H5.Entity | null | undefined>(
        (parent, name) =>
          parent instanceof h5.Group && parent.keys().includes(name) ? parent.get(name) : undefined,
        file,
      );
    return found instanceof h5.Dataset ? found : undefined;
  }
  function text(path: string): string | undefined {
    const found = dataset(path);
    const [value] = found?.metadata.total_size === 1 ? [found.value].flat() : [];
    return typeof value === 'string' ? value : undefined;
  }
  // Its own `slice` would make an array of each complex number.
  function bytesAt({ file_id, path, shape, metadata }: H5.Dataset, index: number): Uint8Array {
    const length = (metadata.size * metadata.total_size) / shape![0];
    const [count, offset] = [shape!.with(0, 1), shape!.map((_, axis) => (axis === 0 ? index : 0))];
    const pointer = allocate(length);
    if (!pointer) throw new FormatError('it is too large to read');
    try {
      library.get_dataset_data(
        file_id,
        path,
        count.map(BigInt),
        offset.map(BigInt),
        count.map(() => 1n),
        BigInt(pointer),
      );
      return heap.HEAPU8.slice(pointer, pointer + length);
    } finally {
      free(pointer);
    }
  }

  try {
    file = new h5.File(PATH, 'r');
    return work({ names: file.keys(), dataset, text, bytesAt });
  } catch (error) {
    if (error instanceof FormatError) throw error;
    const isShort = /truncated/.test(String(error));
    throw new FormatError(
      isShort
        ? 'it is cut short'
        : 'it is a damaged HDF5 file, or uses a compression other than gzip',
      { cause: error },
    );
  } finally {
    file?.close();
    heap.FS.unlink(PATH);
  }
}
