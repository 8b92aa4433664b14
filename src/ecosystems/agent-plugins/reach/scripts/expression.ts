// The little of JavaScript and Python that reach depends on, in one form for both.
import { remember } from '../../../../support/data.ts';

export type Expression =
  | { kind: 'text'; text: string }
  | { kind: 'name'; name: string; scope: LexicalScope }
  | { kind: 'module'; name: string }
  | { kind: 'member'; object: Expression; key: Expression }
  | Call
  /** Strings end to end. */
  | { kind: 'join'; parts: Expression[] }
  /** One of these, by some condition. */
  | { kind: 'either'; parts: Expression[] }
  | { kind: 'list'; parts: Expression[] }
  | { kind: 'record'; parts: Expression[]; keys: string[] }
  | { kind: 'function'; parts: Expression[]; scope: LexicalScope }
  /** A comparison or a `throw`, whose strings are only compared or shown. */
  | { kind: 'inert'; parts: Expression[] }
  | { kind: 'other'; parts: Expression[] };

/** Python's keyword arguments are a record at the end of `parts`. */
export interface Call {
  kind: 'call';
  callee: Expression;
  parts: Expression[];
  offset: number;
}

export const OTHER: Expression = { kind: 'other', parts: [] };

export const text = (value: string): Expression => ({ kind: 'text', text: value });

export const member = (object: Expression, key: string): Expression => ({
  kind: 'member',
  object,
  key: text(key),
});

/** What a loop over a list gives. */
export const itemOf = (list: Expression): Expression => ({ kind: 'member', object: list, key: OTHER });

/** Flat, so that a long sum is worked out once. */
export const join = (parts: Expression[]): Expression => ({
  kind: 'join',
  parts: parts.flatMap((part) => (part.kind === 'join' ? part.parts : [part])),
});

/** A function's names, each with everything that it is ever given. The order of statements is not followed. */
export class LexicalScope {
  readonly bindings = new Map<string, Expression[]>();
  readonly parameters: string[] = [];
  readonly returns: Expression[] = [];

  constructor(readonly outer?: LexicalScope) {}

  bind(name: string, value?: Expression): void {
    const values = remember(this.bindings, name, () => []);
    if (value) values.push(value);
  }

  /** Another file may call the function too, so a parameter can be anything besides what this one passes. */
  addParameter(name: string): void {
    this.parameters.push(name);
    this.bind(name, OTHER);
  }

  find(name: string): Expression[] | undefined {
    return this.bindings.get(name) ?? this.outer?.find(name);
  }
}

/** A script as its parser hands it over. */
export interface Syntax {
  body: Expression;
  calls: Call[];
}
