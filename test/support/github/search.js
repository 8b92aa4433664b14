export const SEARCH_CAP = 1000;

function withinRange(range, date) {
  const [from, to] = range.split('..');
  const bound = (text, time) => {
    const value = Date.parse(text.includes('T') ? text : `${text}T${time}Z`);
    if (Number.isNaN(value)) throw new Error(`"${text}" is not a recognized date/time format.`);
    return value;
  };
  const time = Date.parse(date);
  return (from === '*' || time >= bound(from, '00:00:00')) && (to === '*' || time <= bound(to, '23:59:59'));
}

export const indexedUnder = (repo, topic) => repo.topics.includes(topic) || repo.staleTopics.includes(topic);

const QUALIFIERS = {
  topic: (repo, topic) => indexedUnder(repo, topic.toLowerCase()),
  is: (repo, visibility) => repo.private === (visibility === 'private'),
  user: (repo, login) => repo.owner.login.toLowerCase() === login.toLowerCase(),
  fork: (repo, value) => value !== 'only' || repo.fork,
  created: (repo, range) => withinRange(range, repo.createdAt),
};

// "Best match" has nothing to do with age.
const relevance = (repo) => Math.imul(repo.id, 0x9e3779b1) >>> 0;

/** Every match, before the cap. */
export function search(github, query) {
  const terms = query.trim().split(/\s+/);
  const filters = terms.map((term) => {
    const [name, ...value] = term.split(':');
    if (!Object.hasOwn(QUALIFIERS, name)) throw new Error(`The fake cannot search for "${term}".`);
    return (repo) => QUALIFIERS[name](repo, value.join(':'));
  });
  const wantsForks = terms.includes('fork:true') || terms.includes('fork:only');
  return [...github.repositories.values()]
    .filter((repo) => github.canSee(repo) && !repo.missingFrom.includes('search'))
    .filter((repo) => (wantsForks || !repo.fork) && filters.every((matches) => matches(repo)))
    .sort((a, b) => relevance(a) - relevance(b));
}
