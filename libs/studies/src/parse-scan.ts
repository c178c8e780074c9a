import { FormatError, readScan, type ScanFile, type ScanInFile, type ScanOptions } from '#formats';

/** A refusal is returned, not thrown, because an error loses its class on its way between threads. */
export function parseScan({
  file,
  options,
}: {
  file: ScanFile;
  options: ScanOptions;
}): ScanInFile | { refusal: string } {
  try {
    return readScan(file, options);
  } catch (error) {
    if (error instanceof FormatError) return { refusal: error.message };
    throw error;
  }
}
