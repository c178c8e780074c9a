/** A Content-Disposition (RFC 6266) that holds ASCII alone: a plain name, and the true one encoded. */
export function attachment(fileName: string): string {
  const plain = fileName.replaceAll(/[^\w.-]/gu, '_');
  const encoded = encodeURIComponent(fileName).replaceAll(/['()*]/g, '_');
  return `attachment; filename="${plain}"; filename*=UTF-8''${encoded}`;
}
