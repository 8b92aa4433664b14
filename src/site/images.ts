import { shorten } from '../support/words.ts';
import { xml } from './shared/html.ts';
import { shapeOf } from './shared/icons.ts';
import type { Card } from './shared/model.ts';

const PADDING = 7;

const TIER_COLOURS = {
  verified: { fill: '#1b7a45', ink: '#fff' },
  unverified: { fill: '#f2c94c', ink: '#33280a' },
};

/** An estimate at 11 pixels. `textLength` then fits the reader's font to it. */
function widthOf(text: string): number {
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  return Math.round(text.length * 6.8 - count(/[ .·:fijlrt-]/g) * 3 + count(/[\u2E80-\uFFFF]/g) * 4.2);
}

/** For an author's README: the version, and the tier in words. */
export function badge(label: string, app: Card): string {
  const message = [shorten(app.version, 24), app.tier].filter(Boolean).join(' · ');
  const [left, right] = [widthOf(label) + 2 * PADDING, widthOf(message) + 2 * PADDING];
  const { fill, ink } = TIER_COLOURS[app.tier];
  const text = (words: string, start: number, colour: string) =>
    xml`<text x="${start + PADDING}" y="14" fill="${colour}" textLength="${widthOf(words)}">${words}</text>`;
  return xml`<svg xmlns="http://www.w3.org/2000/svg" width="${left + right}" height="20" role="img"
    font-family="Verdana,DejaVu Sans,sans-serif" font-size="11">
    <title>${label}: ${message}</title>
    <rect width="${left + right}" height="20" rx="4" fill="${fill}" />
    <path d="M4 0H${left}V20H4a4 4 0 0 1-4-4V4a4 4 0 0 1 4-4" fill="#3a3d4d" />
    ${text(label, 0, '#fff')}${text(message, left, ink)}
  </svg>`.text;
}

export const favicon = (): string =>
  xml`<svg xmlns="http://www.w3.org/2000/svg" viewBox="-3 -3 30 30">
    <rect x="-3" y="-3" width="30" height="30" rx="7" fill="#3d47c4" />
    <path d="${shapeOf('blocks')}" fill="#fff" />
  </svg>`.text;
