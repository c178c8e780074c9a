import type { network } from '#problems';
import { writeTable } from '../tables/files.js';

/** A graph has the edges at least this likely, unless told otherwise. A table has all. */
const LIKELY = 0.5;
const FIELDS = ['probability', 'sign', 'effect', 'sd'] as const;

export interface EdgeFile {
  readonly genes: readonly string[];
  readonly edges: readonly network.Edge[];
  readonly fileName: string;
  readonly least?: number;
}

export const isGraphMl = (fileName: string): boolean => /\.graphml$/i.test(fileName);

/** A table or GraphML, by the file's name. */
export async function writeEdges({
  genes,
  edges,
  fileName,
  least,
}: EdgeFile): Promise<Uint8Array | string> {
  const isGraph = isGraphMl(fileName);
  const kept = edges.filter(({ probability }) => probability >= (least ?? (isGraph ? LIKELY : 0)));
  if (isGraph) return graphMl(genes, kept);
  return writeTable(
    [
      ['from', 'to', ...FIELDS],
      ...kept.map((edge) => [edge.from, edge.to, ...FIELDS.map((field) => edge[field])]),
    ],
    fileName,
  );
}

/** XML 1.0 has no place for control characters or lone surrogates. */
function escaped(text: string): string {
  return text
    .replaceAll(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')
    .replaceAll(/[<>&"]/g, (special) => `&#${special.charCodeAt(0)};`);
}

/** Ids must be XML name tokens, so a gene's own name is its node's `name`. */
function graphMl(genes: readonly string[], edges: readonly network.Edge[]): string {
  const idOf = (gene: string): string =>
    /^[a-z][\w.-]*$/i.test(gene) ? gene : `_${genes.indexOf(gene)}`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    '  <key id="name" for="node" attr.name="name" attr.type="string"/>',
    ...FIELDS.map(
      (field) =>
        `  <key id="${field}" for="edge" attr.name="${field}" attr.type="${field === 'sign' ? 'string' : 'double'}"/>`,
    ),
    '  <graph edgedefault="directed">',
    ...genes.map(
      (gene) => `    <node id="${idOf(gene)}"><data key="name">${escaped(gene)}</data></node>`,
    ),
    ...edges.map(
      (edge) =>
        `    <edge source="${idOf(edge.from)}" target="${idOf(edge.to)}">${FIELDS.map((field) => `<data key="${field}">${edge[field]}</data>`).join('')}</edge>`,
    ),
    '  </graph>',
    '</graphml>\n',
  ].join('\n');
}
