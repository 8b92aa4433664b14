// Tools share one file of MCP servers, but not all of them read every form of a server.
import type { Finding } from '../../../findings/finding.ts';
import { quote } from '../../../findings/quote.ts';
import { isRecord } from '../../../support/data.ts';
import type { Config } from '../read/config.ts';
import { finding } from '../rules.ts';
import type { Program } from './programs.ts';
import type { Variant } from './variants.ts';

/** Nothing if the tool reads every server there. */
function refusalOf({ tool, rules }: Variant, { kind, readers, value }: Config) {
  const { server, allOrNone } = rules.config.find((rule) => rule.kind === kind) ?? {};
  if (!server || !readers.has(tool) || !isRecord(value)) return undefined;
  const [wrapper, servers] = isRecord(value.mcpServers) ? [['mcpServers'], value.mcpServers] : [[], value];
  const names = Object.keys(servers);
  const refused = names.filter((name) => !server.accepts(servers[name]));
  if (refused.length === 0) return undefined;
  const isAll = refused.length === names.length;
  return { refused, wrapper, wanted: server.wanted, isAll, spoilsOthers: Boolean(allOrNone) && !isAll };
}

export function losesAllServers(variant: Variant, config: Config): boolean {
  const { isAll = false, spoilsOthers = false } = refusalOf(variant, config) ?? {};
  return isAll || spoilsOthers;
}

/**
 * One warning for a tool and a file, at most: where the author wrote for that tool, or where it is listed and
 * loses sound servers too. A server that is not among `programs` is blank, or has a warning of its own.
 */
export const serverWarnings = (config: Config, programs: Program[], variants: Variant[]): Finding[] =>
  variants.flatMap((variant) => {
    const refusal = refusalOf(variant, config);
    if (!refusal) return [];
    const { refused, wrapper, wanted, spoilsOthers } = refusal;
    const name = refused.find((own) => spoilsOthers || programs.some(({ label }) => label === own));
    if (name === undefined || !(variant.isMeant || (spoilsOthers && !variant.isEmpty))) return [];
    const outcome = spoilsOthers ? ', and so loads none of these servers' : '';
    const problem = `${variant.tool.title} cannot read the server ${quote(name)}${outcome}.`;
    const place = config.locate([...wrapper, name], 'key');
    return [finding('server-config', place, problem, `Remove it, or give it ${wanted}.`)];
  });
