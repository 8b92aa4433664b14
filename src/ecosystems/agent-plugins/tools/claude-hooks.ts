// Claude Code skips most malformed hooks. But one that may guard a permission stops the whole plugin.
import { isRecord } from '../../../support/data.ts';
import type { KeyPath } from '../../../parse/yaml.ts';
import type { Fault } from '../rules.ts';
import { TEXT, anyOf, listOf, matching, objectWith, shape } from './shapes.ts';
import { words, type Settings } from './tool.ts';

export const HOOK_EVENTS = words(`
  PreToolUse PostToolUse PostToolUseFailure PostToolBatch PermissionRequest PermissionDenied Notification
  UserPromptSubmit UserPromptExpansion SessionStart SessionEnd Stop StopFailure SubagentStart SubagentStop
  PreCompact PostCompact Setup TeammateIdle TaskCreated TaskCompleted Elicitation ElicitationResult
  ConfigChange WorktreeCreate WorktreeRemove InstructionsLoaded CwdChanged FileChanged DirectoryAdded
  MessageDisplay PreModelSwitch PostModelSwitch Interrupt PreSkillShellCommand`);

const GUARDS = ['PreToolUse', 'PermissionRequest', 'PreSkillShellCommand'];

/** Each type of hook, and the field that it needs. */
export const HOOK_TYPES = {
  command: 'command',
  prompt: 'prompt',
  agent: 'prompt',
  http: 'url',
  mcp_tool: 'tool',
};

const timeout = shape('a number', (value) => typeof value === 'number' && value > 0);

const hook = anyOf(
  'a hook',
  ...Object.entries(HOOK_TYPES).map(([type, key]) =>
    objectWith(type, { type: matching(new RegExp(`^${type}$`), type), [key]: TEXT }, { timeout }),
  ),
);

const groups = listOf(objectWith('a group', { hooks: listOf(hook) }, { matcher: TEXT }));

export function hookFaults(settings: Settings): Fault[] {
  const { value, file } = settings;
  if (!isRecord(value) || file?.fault) return [];
  const fault = (path: KeyPath, problem: string, fix: string): Fault[] => [
    { rule: 'schema', place: settings.locate(path, 'key'), problem, fix },
  ];
  const guardIn = (events: unknown) => GUARDS.find((event) => isRecord(events) && event in events);
  // A file wraps its events in "hooks", and a manifest does not.
  const [events, misplaced] = file ? [value.hooks, value] : [value, value.hooks];
  const stray = guardIn(misplaced);
  if (stray && file)
    return fault([stray], `"${stray}" is outside the "hooks" object.`, 'Wrap the events in {"hooks": {…}}.');
  if (stray)
    return fault(
      ['hooks'],
      '"hooks" is not an event.',
      'In a manifest, write the events without this wrapper.',
    );
  if (Array.isArray(events) || file?.text.trimStart().startsWith('['))
    return fault(['hooks'], 'The hooks are a list.', 'Write {"hooks": {"EVENT": […]}}.');
  const broken = GUARDS.find(
    (event) => isRecord(events) && event in events && !groups.accepts(events[event]),
  );
  if (!broken) return [];
  const fix =
    'Write [{"matcher": "Bash", "hooks": [{"type": "command", "command": "…"}]}], with any "timeout" as a number.';
  return fault(file ? ['hooks', broken] : [broken], `A hook for "${broken}" is malformed.`, fix);
}
