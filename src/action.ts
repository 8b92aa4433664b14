import { setFailed } from '@actions/core';
import { runAction } from './action/run.ts';
import { describeFailure } from './report/failure.ts';

try {
  await runAction();
} catch (error) {
  setFailed(describeFailure(error));
}
