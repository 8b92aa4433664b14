import { compareText } from '../../support/data.ts';
import type { RuleTable, Severity } from '../../findings/finding.ts';
import { COMMON_RULES } from '../../findings/rules.ts';
import { html } from '../shared/html.ts';
import { PATHS } from '../shared/paths.ts';
import { severityBadge, withCode } from '../shared/answer.ts';
import { phrase, say } from '../shared/say.ts';
import type { Site } from '../site.ts';
import { intro, layout } from './layout.ts';

function section(rules: RuleTable, severity: Severity) {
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
  return html`<h2 class="section-title">${say(`rules.${severity}`)} ${severityBadge(severity)}</h2>
    <dl class="rows rules" lang="en">${rows}</dl>`;
}

export function rulesPage(site: Site): string {
  const rules = { ...COMMON_RULES, ...site.ecosystem.rules };
  return layout(site, { path: PATHS.rules, title: phrase('rules') }, [
    intro(phrase('rules'), phrase('rulesLead', { noun: phrase(site.wording.noun) })),
    section(rules, 'error'),
    section(rules, 'warning'),
  ]);
}
