import { readFileSync } from 'node:fs';
import { buildClientSchema, executeSync, parse, validate } from './graphql-library.js';
import { priceOf, TIME_OUT_PENALTY } from './cost.js';
import { faults } from './faults.js';
import { queryRoot } from './resolvers.js';

const MAX_NODES = 500_000;
const CACHED_QUERIES = 200;

/** The newest schema, and one as old as an Enterprise Server's. Importing either would build a second copy. */
const PACKAGES = { newest: '@octokit/graphql-schema', older: 'graphql-schema-older' };

const schemas = {};
const prepared = new Map();

function schemaOf(edition) {
  const file = new URL(`../../../node_modules/${PACKAGES[edition]}/schema.json`, import.meta.url);
  return (schemas[edition] ??= buildClientSchema(JSON.parse(readFileSync(file, 'utf8')), {
    assumeValid: true,
  }));
}

function prepare(query, edition) {
  const key = edition + query;
  if (!prepared.has(key)) {
    if (prepared.size === CACHED_QUERIES) prepared.clear();
    try {
      const document = parse(query, { noLocation: true });
      prepared.set(key, { document, errors: validate(schemaOf(edition), document) });
    } catch (error) {
      prepared.set(key, { errors: [error] });
    }
  }
  return prepared.get(key);
}

function resolveField(source, args, { breakField }, info) {
  const { fieldName, parentType } = info;
  if (!(fieldName in source)) throw new Error(`The fake has no ${parentType.name}.${fieldName}.`);
  const error = breakField?.(`${parentType.name}.${fieldName}`, source.repo);
  if (error) throw error;
  return typeof source[fieldName] === 'function' ? source[fieldName](args) : source[fieldName];
}

const describe = ({ originalError, path, message }) => ({ type: originalError?.type, path, message });

function run(github, request, breakField) {
  const { query, variables } = JSON.parse(request.body);
  const { document, errors: mistakes } = prepare(query, github.schema);
  if (mistakes.length > 0) {
    request.invalid = mistakes[0].message;
    return {
      body: { errors: mistakes.map(({ message }) => ({ message, extensions: { code: 'undefinedField' } })) },
    };
  }
  const price = priceOf(document, variables);
  if (price.nodeCount > MAX_NODES) {
    return { body: { errors: [{ type: 'MAX_NODE_LIMIT_EXCEEDED', message: 'Too many possible nodes.' }] } };
  }
  const budget = github.budgets.graphql;
  if (!budget.spend(price.cost)) return faults.rateLimited({ github, request, remaining: budget.remaining });
  request.points = price.cost;

  request.effort = 0;
  const { data, errors } = executeSync({
    schema: schemaOf(github.schema),
    document,
    variableValues: variables,
    rootValue: queryRoot(github, request, price),
    contextValue: { breakField },
    fieldResolver: resolveField,
  });
  if (request.effort <= github.timeLimit) return { body: { data, errors: errors?.map(describe) } };

  const penalty = Math.min(TIME_OUT_PENALTY, budget.remaining);
  budget.spend(penalty);
  request.points += penalty;
  return faults.badGateway();
}

/** `breakField('Type.field', repository)` may return an error for that field to fail with. */
export function answerGraphql(github, request, { breakField } = {}) {
  const reply = run(github, request, breakField);
  return { ...reply, headers: { ...github.budgets.graphql.headers(), ...reply.headers } };
}
