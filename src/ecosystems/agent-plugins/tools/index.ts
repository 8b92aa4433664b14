import type { Tool } from './tool.ts';
import { claudeCode } from './claude-code.ts';
import { codex } from './codex.ts';
import { copilot } from './copilot.ts';
import { cursor } from './cursor.ts';
import { gemini } from './gemini.ts';

/** Where manifests disagree, an earlier tool's gives the plugin its name, version and description. */
export const TOOLS: Tool[] = [claudeCode, codex, cursor, gemini, copilot];
