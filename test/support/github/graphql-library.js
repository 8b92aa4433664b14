// Unless it is loaded for production, graphql looks for a second copy of itself in every test of a type.
import { createRequire } from 'node:module';

const { NODE_ENV } = process.env;
process.env.NODE_ENV = 'production';
export const { Kind, buildClientSchema, executeSync, parse, validate, valueFromASTUntyped } = createRequire(
  import.meta.url,
)('graphql');
if (NODE_ENV === undefined) delete process.env.NODE_ENV;
else process.env.NODE_ENV = NODE_ENV;
