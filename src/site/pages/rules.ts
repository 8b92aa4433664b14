import { compareText } from '../../support/data.ts';
import type { RuleTable, Severity } from '../../findings/finding.ts';
import { COMMON_RULES } from '../../findings/rules.ts';
import { html } from '../shared/html.ts';
import { PATHS } from '../shared/paths.ts';
import { severityBadge, withCode } from '../shared/answer.ts';
import type { Site } from '../site.ts';
import { intro, layout } from './layout.ts';

function section(rules: RuleTable, severity: Severity, title: string) {
  const rows = Object.entries(rules)
    .filter(([, rule]) => rule.severity === severity)
    .sort(([a], [b]) => compareText(a, b))
    .map(
      ([id, { when }]) =>
        html`<div id="${id}">
          <dt><a class="rule" href="#${id}">${id}</a></dt>
          <dd>${withCode(when)}</dd>
        </div>`,
    );
  return html`<h2 class="section-title">${title} ${severityBadge(severity)}</h2>
    <dl class="rows rules">${rows}</dl>`;
}

export function rulesPage(site: Site): string {
  const rules = { ...COMMON_RULES, ...site.ecosystem.rules };
  return layout(site, { path: PATHS.rules, title: 'Rules' }, [
    intro('Rules', `What a run checks in every ${site.ecosystem.noun}. Each finding names one of these.`),
    section(rules, 'error', 'These keep a version out'),
    section(rules, 'warning', 'These are reported'),
  ]);
}
