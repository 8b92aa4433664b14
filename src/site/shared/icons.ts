import { html, type Html } from './html.ts';

// Strokes on a 24-unit grid.
const SHAPES = {
  package: 'M12 3l8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9',
  briefcase: 'M4 8h16v11H4zM9 8V5h6v3M4 13h16M12 12v2.5',
  chart: 'M4 4v16h16M9 16v-4M13.5 16V7M18 16v-6',
  message: 'M4 5h16v11h-9l-4 4v-4H4zM8.5 9h7M8.5 12h4',
  code: 'M8 8l-4 4 4 4M16 8l4 4-4 4M13.5 5l-3 14',
  tasks: 'M4 7l2 2 3.5-4M4 16l2 2 3.5-4M13 7.5h7M13 16.5h7',
  sparkles: 'M10 5l2 6 6 2-6 2-2 6-2-6-6-2 6-2zM18.5 3v5M16 5.5h5',
  calculator: 'M6 3h12v18H6zM9 7h6M9.5 12h.01M14.5 12h.01M9.5 16.5h.01M14.5 16.5h.01',
  calendar: 'M4 6h16v14H4zM4 11h16M8.5 3.5V8M15.5 3.5V8',
  database: 'M5 6a7 3 0 1 0 14 0A7 3 0 1 0 5 6v12a7 3 0 0 0 14 0V6M5 12a7 3 0 0 0 14 0',
  file: 'M6 3h8l4 4v14H6zM14 3v4h4M9.5 12.5h5M9.5 16.5h5',
  mail: 'M3.5 6h17v12h-17zM3.5 7l8.5 6.5L20.5 7',
  shield: 'M12 3l7.5 3v6c0 4.5-3 7.5-7.5 9-4.5-1.5-7.5-4.5-7.5-9V6zM9 12l2.2 2.2L15.2 10',
  warning: 'M12 4l9 16H3zM12 10.5v4M12 17.2h.01',
  error: 'M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0M9 9l6 6M15 9l-6 6',
  check: 'M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0M8.5 12.2l2.5 2.5 4.5-5',
  clock: 'M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0M12 7.5V12l3 2',
  globe: 'M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0h18M12 3c-5 5-5 13 0 18 5-5 5-13 0-18',
  search: 'M4 10.5a6.5 6.5 0 1 0 13 0 6.5 6.5 0 1 0-13 0M15.3 15.3L20 20',
  copy: 'M9 9h11v11H9zM5 15H4V4h11v1',
  feed: 'M5 5a14 14 0 0 1 14 14M5 11.5a7.5 7.5 0 0 1 7.5 7.5M5.5 18.5h.01',
  star: 'M12 3.5l2.6 5.5 5.9.8-4.3 4.1 1.1 5.9-5.3-2.8-5.3 2.8 1.1-5.9-4.3-4.1 5.9-.8z',
  lock: 'M5.5 11h13v9h-13zM8.5 11V7.5a3.5 3.5 0 0 1 7 0V11M12 14.5v2',
  pen: 'M4 20l1-4.5L16.5 4 20 7.5 8.5 19zM14 6.5l3.5 3.5',
  blocks: 'M4 13.5h6.5V20H4zM13.5 13.5H20V20h-6.5zM4 4h6.5v6.5H4zM16.75 3L21 7.25l-4.25 4.25-4.25-4.25z',
} as const;

export type IconName = keyof typeof SHAPES;

const CATEGORY_ICONS = new Map<string, IconName>([
  ['ai', 'sparkles'],
  ['analytics', 'chart'],
  ['business', 'briefcase'],
  ['communication', 'message'],
  ['design', 'pen'],
  ['development', 'code'],
  ['productivity', 'tasks'],
  ['security', 'lock'],
]);

const isIconName = (word: string): word is IconName => Object.hasOwn(SHAPES, word);

export const shapeOf = (name: IconName): string => SHAPES[name];

export const icon = (name: IconName): Html =>
  html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d="${SHAPES[name]}" /></svg>`;

/** The app's own icon if a word of its name is one that we draw, as in `bar-chart`; else its category's. */
export function appIcon(app: { icon: string; category: string }): Html {
  const own = app.icon.split('-').find((word): word is IconName => word !== 'package' && isIconName(word));
  const name = own ?? CATEGORY_ICONS.get(app.category) ?? 'package';
  return html`<span class="app-icon" data-category="${app.category}">${icon(name)}</span>`;
}
