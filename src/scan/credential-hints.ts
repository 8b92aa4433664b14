/**
 * For each kind of credential, what any match of its rule holds. Most texts hold none of these, and one search
 * for them all is many times faster than the rules, the more so as each starts at its rarest character.
 * A test keeps the kinds in step with secretlint's.
 */
export const HINTS: Record<string, RegExp> = {
  '1password': /_ey(?<=ops_ey)/,
  anthropic: /-ant-/,
  aws: /K(?<=ACCESS_?K|ccess_?K)|key(?<=(?:ACCESS|ccess)_?key)/,
  azure: /Key=/,
  basicauth: /:\/\/[\w-]{1,256}:[\w-]{1,256}@/,
  'database-connection-string': /:\/\/[^:/\s]{1,100}:[^@/\s]{1,200}@/,
  databricks: /dapi[A-Fa-f\d]/,
  digitalocean: /_v1_/,
  docker: /_pat_/,
  figma: /_(?<=figd_)/,
  gcp: /-----BEGIN/,
  github: /_(?<=gh[pousr]_|github_pat_)/,
  gitlab: /-(?<=glpat-)/,
  google: /-(?<=GOCSPX-)/,
  grafana: /_(?<=glc_|glsa_)/,
  groq: /_(?<=gsk_)/,
  'hashicorp-vault': /\.(?<=hv[sbr]\.)/,
  huggingface: /_(?<=hf_)/,
  linear: /_(?<=lin_api_)/,
  notion: /_(?<=ntn_)/,
  npm: /_(?<=npm_)/,
  openai: /T3BlbkFJ/,
  postman: /-(?<=PMAK-)/,
  privatekey: /-----BEGIN/,
  pypi: /-AgE/,
  sendgrid: /\.(?<=SG\.)/,
  shopify: /_(?<=shp(?:pa|ca|at|ss)_)/,
  slack: /-(?<=xox[bpaor]-|xapp-)|\.[Ss][Ll][Aa][Cc][Kk]\./,
  stripe: /_live_/,
  vercel: /_(?<=vc[piark]_)/,
};

const ANY_HINT = new RegExp(
  Object.values(HINTS)
    .map(({ source }) => source)
    .join('|'),
);

export const mayHoldCredential = (text: string): boolean => ANY_HINT.test(text);
