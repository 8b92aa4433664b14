import { Kind, valueFromASTUntyped } from './graphql-library.js';

/**
 * GitHub's documented price, known before a query runs: one fetch per connection per possible parent, a
 * hundred fetches to the point, and a point at least.
 */
export function priceOf(document, variables) {
  const definition = (matches) => document.definitions.find(matches);
  let fetches = 0;
  let nodeCount = 0;

  function walk(node, parents) {
    if (node.kind === Kind.FRAGMENT_SPREAD) {
      return walk(
        definition(({ name }) => name?.value === node.name.value),
        parents,
      );
    }
    const given = (node.arguments ?? []).map(({ name, value }) => [
      name.value,
      valueFromASTUntyped(value, variables),
    ]);
    const { first, last, ids } = Object.fromEntries(given);
    const pageSize = first ?? last;
    if (pageSize) {
      fetches += parents;
      nodeCount += parents * pageSize;
    }
    for (const child of node.selectionSet?.selections ?? [])
      walk(child, parents * (pageSize ?? ids?.length ?? 1));
  }

  walk(
    definition(({ kind }) => kind === Kind.OPERATION_DEFINITION),
    1,
  );
  return { cost: Math.max(1, Math.round(fetches / 100)), nodeCount };
}

/**
 * Modelled milliseconds of work, by field. Fitted to what GitHub's users report against its ten seconds: 100
 * repositories' metadata, 20 repositories of 8 blobs and 250 blobs of one succeed; 50 with many files do not.
 */
export const EFFORT = { repository: 15, connection: 10, ref: 5, object: 20, text: 15, megabyte: 200 };

/** GitHub docks points for a time-out, without saying how many. */
export const TIME_OUT_PENALTY = 5;
