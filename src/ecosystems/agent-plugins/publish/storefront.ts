// What a marketplace is called. People have its name in their settings, so a file keeps the one that it has.
import { UsageError } from '../../../support/errors.ts';
import { quote } from '../../../findings/quote.ts';
import type { Marketplace, Premises } from '../../publication.ts';
import { slugOf } from '../names.ts';
import type { Storefront, Tool } from '../tools/tool.ts';
import { TOOLS } from '../tools/index.ts';
import { fallbackOf, type MarketplaceFiles } from './found.ts';

const MAX_NAME_LENGTH = 64;

function nameIn(files: MarketplaceFiles, tool: Tool | undefined): string | undefined {
  const name = tool && files.get(tool)?.header?.name;
  return typeof name === 'string' && name !== '' ? name : undefined;
}

/** The files that `marketplace-name` would rename, each with the name that it has. */
export const renamedBy = ({ name: given }: Marketplace, files: MarketplaceFiles): string[] =>
  TOOLS.flatMap((tool) => {
    const name = nameIn(files, tool);
    return given && name && name !== given ? `${tool.catalog.file} is named ${quote(name)}` : [];
  });

/** Throws a `UsageError` for a name that some client would refuse, or that would rename a hand-kept file. */
export function storefrontOf(
  tool: Tool,
  files: MarketplaceFiles,
  { marketplace, first }: Premises,
): Storefront {
  const { name: given, home } = marketplace;
  const [renamed] = first ? renamedBy(marketplace, files) : [];
  if (renamed) {
    throw new UsageError(
      `${renamed}, and marketplace-name would rename it, so that plugins installed from it stop loading. ` +
        'Remove marketplace-name, or change the name in the file too. Nothing was written.',
    );
  }
  const others = [fallbackOf(tool, files), ...TOOLS].flatMap((other) => nameIn(files, other) ?? []);
  const found =
    nameIn(files, tool) ??
    others.flatMap((name) => [name, slugOf(name)]).find((name) => name && !tool.catalog.reserves?.(name));
  const isKept = found !== undefined && (given === undefined || others.includes(given));
  const name = isKept ? (given ?? found) : newName(marketplace);
  return { name, owner: home.owner || name, address: home.url ? `${home.url}.git` : './' };
}

function newName({ name: given, home }: Marketplace): string {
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
  return name;
}
