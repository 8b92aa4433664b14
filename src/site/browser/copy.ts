import { say } from '../shared/say.ts';

const FEEDBACK_MS = 2000;

async function copy(button: Element) {
  const code = button.nextElementSibling;
  const label = button.querySelector('span');
  if (!code || !label) return;
  try {
    await navigator.clipboard.writeText(code.textContent);
    label.innerHTML = say('copied').text;
  } catch {
    // There is no clipboard on plain http, so the text is selected for the reader to copy.
    getSelection()?.selectAllChildren(code);
    label.innerHTML = say('selected').text;
  }
  setTimeout(() => (label.innerHTML = say('copy').text), FEEDBACK_MS);
}

export function startCopyButtons(): void {
  // The build does not know where the site will be hosted.
  const root = new URL(`./${document.documentElement.dataset.root ?? ''}`, location.href);
  if (root.protocol !== 'file:') {
    for (const blank of document.querySelectorAll('[data-site-url]')) blank.textContent = root.href;
  }
  for (const button of document.querySelectorAll('[data-copy]')) {
    button.addEventListener('click', () => void copy(button));
  }
}
