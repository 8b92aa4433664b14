import MarkdownIt, { type MarkdownIt as Markdown, type StateCore, type Token } from 'markdown-it';
import { html, type Html } from '../shared/html.ts';
import { capitalised } from '../shared/labels.ts';
import { filterHtml, type FilterOptions } from './filter.ts';

// Sparse tables and reused link definitions turn a few kilobytes into gigabytes. Real text is far below these.
const MAX_BLOCKS = 50_000;
const MAX_ATTRIBUTE_TEXT = 1_000_000;

class TooComplex extends Error {}

const attributeText = (tokens: Token[] | null): number =>
  (tokens ?? []).reduce(
    (sum, { attrs, children }) =>
      (attrs ?? []).reduce((total, [, value]) => total + String(value).length, sum + attributeText(children)),
    0,
  );

/** GitHub's task lists and alerts, which would otherwise show as stray brackets. */
function githubMarks({ tokens }: StateCore) {
  tokens.forEach((token, i) => {
    const first = token.children?.[0];
    if (first?.type !== 'text') return;
    const parent = tokens[i - 2]?.type;
    if (parent === 'list_item_open') {
      first.content = first.content.replace(/^\[ \] /, '☐ ').replace(/^\[x\] /i, '☑ ');
    }
    const alert = parent === 'blockquote_open' && /^\[!([a-z]+)\]$/i.exec(first.content)?.[1];
    if (!alert) return;
    first.type = 'html_inline';
    first.content = `<strong>${capitalised(alert.toLowerCase())}:</strong>`;
  });
}

function createMarkdown(): Markdown {
  const markdown = new MarkdownIt({ html: true, linkify: true });
  // Addresses with a scheme are still linked. This slow second pass only adds guesses, such as `setup.py`.
  markdown.core.ruler.disable('linkify');
  // The filter judges every link, and keeps the text of one that it refuses.
  markdown.validateLink = () => true;
  // It also encodes them, by the parser that browsers use.
  markdown.normalizeLink = (url) => url;
  markdown.core.ruler.push('github_marks', githubMarks);
  markdown.block.State = class extends markdown.block.State {
    override push(...token: Parameters<InstanceType<Markdown['block']['State']>['push']>) {
      if (this.tokens.length > MAX_BLOCKS) throw new TooComplex();
      return super.push(...token);
    }
  };
  return markdown;
}

let markdown: Markdown | undefined;

function toHtml(text: string): string | undefined {
  markdown ??= createMarkdown();
  try {
    const tokens = markdown.parse(text, {});
    if (attributeText(tokens) > MAX_ATTRIBUTE_TEXT) return undefined;
    return markdown.renderer.render(tokens, markdown.options, {});
  } catch (error) {
    if (error instanceof TooComplex) return undefined;
    throw error;
  }
}

/** A stranger's Markdown as safe HTML. What is too complex to render is shown as it was typed. */
export function renderMarkdown(text: string, options: FilterOptions): Html {
  const unsafe = toHtml(text);
  const safe = unsafe === undefined ? undefined : filterHtml(unsafe, options);
  return safe ?? html`<pre tabindex="0">${text}</pre>`;
}
