// Long lists of numbers, as a history and a definition keep them: little-endian float32 in base64.

export function encodeFloats(values: ArrayLike<number>): string {
  return Buffer.from(Float32Array.from(values).buffer).toString('base64');
}

/** Bytes that do not make up a number are dropped. */
export function decodeFloats(text: string): Float64Array {
  const { buffer } = new Uint8Array(Buffer.from(text, 'base64'));
  return new Float64Array(new Float32Array(buffer, 0, buffer.byteLength >> 2));
}
