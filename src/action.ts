import { setFailed } from '@actions/core';
import { runAction } from './action/run.ts';
import { describeFailure } from './report/failure.ts';
import { keepHeapSmall } from './support/heap.ts';

keepHeapSmall();

try {
  await runAction();
} catch (error) {
  setFailed(describeFailure(error));
}
