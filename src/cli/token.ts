import { UserError } from '../support/errors.ts';

export const findToken = (): string | undefined =>
  [process.env.GITHUB_TOKEN, process.env.GH_TOKEN].map((token) => token?.trim()).find(Boolean);

export function requireToken(otherwise = ''): string {
  const token = findToken();
  if (!token) throw new UserError(`Reading GitHub needs a token. Set GITHUB_TOKEN or GH_TOKEN${otherwise}.`);
  return token;
}
