// The REST routes of the registry's own repository, whose git side is `github.remote` (see ../remote.js).
const refusal = (status, message, detail) => ({
  status,
  body: { message, errors: detail && [{ resource: 'PullRequest', code: 'custom', message: detail }] },
});

const tooLong = ({ body }) =>
  body?.length > 65_536 &&
  refusal(422, 'Validation Failed', 'body is too long (maximum is 65536 characters)');

/** A pull request's head follows its branch until it is closed. */
function view(github, pull) {
  if (pull.state === 'open') pull.head.sha = github.remote.git('rev-parse', `refs/heads/${pull.head.ref}`);
  return pull;
}

function openPull(github, name, { head, base, title, body }) {
  if (!github.mayOpenPulls)
    return refusal(403, 'GitHub Actions is not permitted to create or approve pull requests.');
  const label = `${name.split('/')[0]}:${head}`;
  if (github.pulls.some((pull) => pull.state === 'open' && pull.head.label === label))
    return refusal(422, 'Validation Failed', `A pull request already exists for ${label}.`);
  const number = github.pulls.length + 1;
  const html_url = `${github.url}/${name}/pull/${number}`;
  github.pulls.push({
    number,
    html_url,
    state: 'open',
    title,
    body,
    head: { ref: head, label },
    base: { ref: base },
  });
  return { status: 201, body: view(github, github.pulls.at(-1)) };
}

/** Gives nothing for any other route. */
export function answerHome(github, request, { pathname, searchParams }) {
  const [, name, path] = /^\/repos\/([^/]+\/[^/]+)(\/.*)$/.exec(pathname) ?? [];
  const route = `${request.method} ${path?.replace(/\d+$/, 'N').replace(/workflows\/[^/]+/, 'workflows/FILE')}`;
  const sent = () => JSON.parse(request.body);
  switch (route) {
    case 'PUT /actions/workflows/FILE/enable':
      return { status: 204 };
    case 'GET /pulls': {
      const matches = ({ state, head }) =>
        state === searchParams.get('state') && head.label === searchParams.get('head');
      return { body: github.pulls.filter(matches).map((pull) => view(github, pull)) };
    }
    case 'POST /pulls':
      return tooLong(sent()) || openPull(github, name, sent());
    case 'PATCH /pulls/N':
      return tooLong(sent()) || { body: Object.assign(github.pulls[path.split('/')[2] - 1], sent()) };
    case 'POST /git/commits': {
      const verified = github.signsCommits && !sent().author && !sent().committer;
      return {
        status: 201,
        body: { sha: github.remote.writeCommit(sent(), verified), verification: { verified } },
      };
    }
  }
}
