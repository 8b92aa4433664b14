import { lookUp } from '../shared/lookup.ts';
import { answerView } from '../shared/answer.ts';
import { say } from '../shared/say.ts';
import { loadData, queryValue, rememberQuery, required } from './dom.ts';

export function startLookup(form: HTMLFormElement): void {
  const box = required('[name=repo]', HTMLInputElement);
  const answer = required('#answer', HTMLElement);
  const loading = loadData('repositories');

  async function show() {
    const statuses = await loading;
    const typed = box.value.trim();
    rememberQuery({ repo: typed });
    if (statuses) answer.innerHTML = typed && answerView(lookUp(statuses, typed)).text;
    else answer.innerHTML = say('loadFailed').text;
  }

  form.addEventListener('submit', (event) => {
    event.preventDefault();
    void show();
  });
  box.value ||= queryValue('repo');
  if (box.value) void show();
}
