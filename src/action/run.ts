import { context } from '@actions/github';
import { badSetting } from '../commands/settings.ts';
import { runCheck } from './check.ts';
import { runDiscover } from './discover.ts';
import { input } from './runner.ts';
import { runValidate } from './validate.ts';

const COMMANDS = new Map([
  ['discover', runDiscover],
  ['check', runCheck],
  ['validate', runValidate],
]);

export function runAction(): Promise<void> {
  const reviewing = ['pull_request', 'merge_group'].includes(context.eventName);
  const name = input('command') ?? (reviewing ? 'check' : 'discover');
  const command = COMMANDS.get(name.toLowerCase());
  if (!command) throw badSetting('command', name, 'Use discover, check or validate.');
  return command();
}
