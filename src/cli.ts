#!/usr/bin/env node
import { CommanderError } from 'commander';
import { printFailure } from './cli/output.ts';
import { createProgram } from './cli/program.ts';
import { UsageError, codeOf } from './support/errors.ts';
import { tuneEngine } from './support/engine.ts';

tuneEngine();

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') throw error;
});

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    printFailure(error, process.argv.includes('--json'));
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
}
