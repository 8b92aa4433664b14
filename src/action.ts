import { setFailed } from '@actions/core';
import { runAction } from './action/run.ts';
import { describeFailure } from './report/failure.ts';
import { tuneEngine } from './support/engine.ts';

tuneEngine();

try {
  await runAction();
} catch (error) {
  setFailed(describeFailure(error));
}
