// The site's one script. Each part starts if its page has the element that it works on.
import { startBrowsing } from './browse.ts';
import { startCopyButtons } from './copy.ts';
import { required } from './dom.ts';
import { setPageLanguage, startLanguageSwitch } from './language.ts';
import { startLookup } from './lookup.ts';

// Before the body is drawn, so that no other language flashes by.
setPageLanguage();

document.addEventListener('DOMContentLoaded', () => {
  startLanguageSwitch(required('select#language', HTMLSelectElement));

  const browse = document.querySelector<HTMLFormElement>('form#browse');
  if (browse) void startBrowsing(browse);

  const lookup = document.querySelector<HTMLFormElement>('form#lookup');
  if (lookup) startLookup(lookup);

  startCopyButtons();
});
