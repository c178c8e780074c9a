import { createProgram } from './program.js';
import { printable } from './terminal.js';

// `sonde report | head` closes the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

createProgram()
  .parseAsync()
  .catch(({ message, stack }: Error) => {
    console.error(process.env.SONDE_DEBUG ? stack : `error: ${printable(message)}`);
    process.exitCode = 1;
  });
