/**
 * For each kind of credential, what any match of its rule holds. Most texts hold none of these, and one search
 * for them all is many times faster than the rules. A test keeps the kinds in step with secretlint's.
 */
export const HINTS: Record<string, RegExp> = {
  '1password': /ops_ey/,
  anthropic: /sk-ant-/,
  aws: /(?:ACCESS|[Aa]ccess)_?(?:KEY|[Kk]ey)/,
  azure: /AccountKey=/,
  basicauth: /:\/\/[\w-]{1,256}:[\w-]{1,256}@/,
  'database-connection-string': /:\/\/[^:/\s]{1,100}:[^@/\s]{1,200}@/,
  databricks: /dapi[A-Fa-f\d]/,
  digitalocean: /_v1_/,
  docker: /dckr_pat_/,
  figma: /figd_/,
  gcp: /-----BEGIN/,
  github: /gh[pousr]_|github_pat_/,
  gitlab: /glpat-/,
  google: /GOCSPX-/,
  grafana: /glc_|glsa_/,
  groq: /gsk_/,
  'hashicorp-vault': /hv[sbr]\./,
  huggingface: /hf_/,
  linear: /lin_api_/,
  notion: /ntn_/,
  npm: /npm_/,
  openai: /T3BlbkFJ/,
  postman: /PMAK-/,
  privatekey: /-----BEGIN/,
  pypi: /pypi-AgE/,
  sendgrid: /SG\./,
  shopify: /shp(?:pa|ca|at|ss)_/,
  slack: /(?:xox[bpaor]|xapp)-|\.[Ss][Ll][Aa][Cc][Kk]\./,
  stripe: /k_live_/,
  vercel: /vc[piark]_/,
};

const ANY_HINT = new RegExp(
  Object.values(HINTS)
    .map(({ source }) => source)
    .join('|'),
);

export const mayHoldCredential = (text: string): boolean => ANY_HINT.test(text);
