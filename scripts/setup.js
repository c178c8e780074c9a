// Takes a fresh clone to a built one, with nothing but Node. Does nothing when all is in place.
import { run, unlessUpToDate } from './steps.js';

// Native modules are compiled for one Node ABI, so another Node needs another install.
unlessUpToDate(`node_modules/.installed-${process.versions.modules}`, ['package-lock.json'], () => {
  console.error('Installing dependencies. Where SQLite must be compiled, this takes minutes…');
  const install = ['ci', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error'];
  const npm = process.env.npm_execpath;
  if (npm) run(process.execPath, [npm, ...install]);
  else run('npm', install);
});
await import('./build.js');
