import { groupBy, isRecord } from '../../support/data.ts';
import type { Answer } from './client.ts';
import { withFragments } from './fragments.ts';

/** A repository whose objects are asked about. Lower ranks are served first. */
export interface AskedRepository {
  nodeId: string;
  rank: number;
}

/** One field of a batched query. */
export interface Question {
  /** Absent for a field of the query's root. */
  subject?: AskedRepository;
  /** In look-ups of one git object. */
  weight: number;
  /** Values go through `bind` and travel as variables, so that a stranger's text is never query text. */
  field: (bind: (value: string, type?: 'String' | 'ID') => string) => string;
}

export type FieldOutcome =
  /** `notFound` is GitHub's own word that a root field names nothing. A bare null proves nothing. */
  { kind: 'value'; value: unknown; notFound?: true } | { kind: 'refused' | 'failed'; reason: string };

export interface Batch<Q> {
  query: string;
  variables: Record<string, string>;
  judge(answer: Answer): [Q, FieldOutcome][];
}

/** Puts questions into one query, and reads each one's verdict back out of a possibly partial answer. */
export function batchOf<Q extends Question>(questions: Q[]): Batch<Q> {
  const variables: Record<string, string> = {};
  const declarations: string[] = [];
  const bind = (value: string, type = 'String') => {
    const name = `v${declarations.length}`;
    variables[name] = value;
    declarations.push(`$${name}: ${type}!`);
    return `$${name}`;
  };

  const placed: { question: Q; top: string; inner?: string }[] = [];
  const groups = [...groupBy(questions, (question) => question.subject ?? question).values()];
  const fields = groups.map((group, i) => {
    const top = `n${i}`;
    const subject = group[0]?.subject;
    const parts = group.map((question, j) => {
      const inner = subject && `q${j}`;
      placed.push({ question, top, inner });
      return `${inner ?? top}: ${question.field(bind)}`;
    });
    if (!subject) return parts.join(' ');
    return `${top}: node(id: ${bind(subject.nodeId, 'ID')}) { ... on Repository { ${parts.join(' ')} } }`;
  });

  return {
    query: withFragments(`query(${declarations.join(', ')}) {\n${fields.join('\n')}\n}`),
    variables,
    judge: (answer) => placed.map(({ question, top, inner }) => [question, verdictAt(answer, top, inner)]),
  };
}

function verdictAt({ data, errors }: Answer, top: string, inner: string | undefined): FieldOutcome {
  const outer = data[top];
  const value = inner === undefined ? outer : isRecord(outer) ? outer[inner] : undefined;
  const error = errors.find(({ path }) =>
    // An error with no path may be the reason for any null.
    path ? path[0] === top && (!inner || !isRecord(outer) || (path[1] ?? inner) === inner) : !value,
  );
  if (!error)
    return value === undefined
      ? { kind: 'failed', reason: 'GitHub left it out of an answer' }
      : { kind: 'value', value };
  const whole = error.path?.length === 1;
  if (error.type === 'NOT_FOUND' && whole && !inner) return { kind: 'value', value: null, notFound: true };
  const final = error.type === 'FORBIDDEN' || (error.type === 'NOT_FOUND' && whole);
  return { kind: final ? 'refused' : 'failed', reason: `GitHub answered: ${error.message ?? 'an error'}` };
}
