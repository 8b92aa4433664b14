import { UsageError } from '../../../support/errors.ts';
import { quote } from '../../../findings/quote.ts';
import type { Marketplace } from '../../publication.ts';
import { slugOf } from '../names.ts';
import type { Storefront } from '../tools/tool.ts';
import { TOOLS } from '../tools/index.ts';

const MAX_NAME_LENGTH = 64;

/** Throws a `UsageError` for a name that some client would refuse. */
export function storefrontOf({ name: given, home }: Marketplace): Storefront {
  // Only letter case and separators are mended. Dropping a letter such as "é" would be a guess.
  const name = given ?? (/^[\w .-]+$/.test(home.name) ? slugOf(home.name) : home.name);
  const subject = `The marketplace name ${quote(name)}${given === undefined ? ", taken from the repository's," : ''}`;
  const fix = 'Set marketplace-name to one such as "acme-plugins".';
  if (!name || name !== slugOf(name) || name.length > MAX_NAME_LENGTH) {
    throw new UsageError(
      `${subject} must be up to ${MAX_NAME_LENGTH} lowercase letters, digits and single hyphens. ${fix}`,
    );
  }
  const tool = TOOLS.find(({ catalog }) => catalog.reserves?.(name));
  if (tool) throw new UsageError(`${subject} is reserved by ${tool.title}. ${fix}`);
  return { name, owner: home.owner || name, address: home.url ? `${home.url}.git` : './' };
}
