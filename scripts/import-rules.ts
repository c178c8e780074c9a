import { isBuiltin } from 'node:module';
import { posix } from 'node:path';

/** From the top down. A layer may import only those below it, and only through their indexes. */
export const LAYERS = [
  'cli',
  'server',
  'web',
  'client',
  'studies',
  'formats',
  'loop',
  'problems',
  'design',
  'inference',
  'operators',
  'numerics',
];

const FIRST_PLAIN_LAYER = LAYERS.indexOf('loop');
const SERVICE_PACKAGES = /^(@nestjs\/|typeorm|better-sqlite3|fastify|piscina)/;
/** The one exception to "no I/O": numerics reads its own compiled kernels, and loads OpenBLAS. */
const LOADERS = ['libs/numerics/src/webassembly.ts', 'libs/numerics/src/backends/openblas.ts'];

/** What is wrong with an import in a source file, if anything. Paths start at the repository's root. */
export function importFault(file: string, specifier: string): string | undefined {
  const [top, name] = file.split('/');
  const layer = LAYERS.indexOf(name);
  if (layer < 0) return `${name} is not a known layer`;

  if (specifier.startsWith('.')) {
    const inside = posix.join(posix.dirname(file), specifier).startsWith(`${top}/${name}/`);
    return inside ? undefined : 'reaches into another layer; import its index';
  }
  if (name === 'web' && specifier.startsWith('#'))
    return specifier === '#client' ? undefined : 'the web app talks only through the client';
  if (specifier === '#migrations')
    return name === 'studies' ? undefined : 'only studies may use the migrations';
  if (specifier.startsWith('#')) {
    return LAYERS.indexOf(specifier.slice(1)) > layer ? undefined : 'is not a layer below this one';
  }
  const doesInputOutput =
    isBuiltin(specifier) && specifier !== 'node:crypto' && !LOADERS.includes(file);
  if (layer >= FIRST_PLAIN_LAYER && (doesInputOutput || SERVICE_PACKAGES.test(specifier))) {
    return 'from loop down there is no Nest, no database and no I/O';
  }
  return undefined;
}
