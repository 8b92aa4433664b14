const LABELS = new Map([
  ['ai', 'AI'],
  ['claude-code', 'Claude Code'],
  ['gemini', 'Gemini CLI'],
  ['stfs', 'Functions'],
  ['images', 'Docker images'],
  ['env', 'Environment keys'],
  ['servers', 'MCP servers'],
]);

/** How a tier, category, tool, capability or kind of resource is shown. */
export const labelOf = (key: string): string => LABELS.get(key) ?? key.charAt(0).toUpperCase() + key.slice(1);

/** `toLocaleString` would spend the first keystroke on loading its locale data. */
export const formatCount = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');

export const countOf = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
