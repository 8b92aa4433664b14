// The site's one script. Each part starts if its page has the element that it works on.
import { startBrowsing } from './browse.ts';
import { startCopyButtons } from './copy.ts';
import { startLanguageSwitch } from './language.ts';
import { startLookup } from './lookup.ts';

const language = document.querySelector<HTMLSelectElement>('select#language');
if (language) startLanguageSwitch(language);

const browse = document.querySelector<HTMLFormElement>('form#browse');
if (browse) void startBrowsing(browse);

const lookup = document.querySelector<HTMLFormElement>('form#lookup');
if (lookup) startLookup(lookup);

startCopyButtons();
