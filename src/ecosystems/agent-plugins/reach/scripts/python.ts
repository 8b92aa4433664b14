import { noteSyntax } from './calls.ts';
import { OTHER, LexicalScope, itemOf, join, member, text, type Call, type Expression } from './expression.ts';
import type { Notes, Reader } from './facts.ts';
import { noteInlineDependencies } from './manifests.ts';
import { parsePython, split, unescape, type PythonNode as Node } from './python-tree.ts';
import { OWN_FOLDER } from './values.ts';

export const readPython: Reader = (code, notes) => {
  noteInlineDependencies(code, notes);
  noteSyntax(new Converter(code, notes).syntaxOf(parsePython(code)), 'python', notes);
};

class Converter {
  #scope = new LexicalScope();
  readonly #calls: Call[] = [];

  constructor(
    private readonly code: string,
    private readonly notes: Notes,
  ) {}

  syntaxOf(script: Node) {
    return { body: this.#convert(script), calls: this.#calls };
  }

  readonly #source = (node?: Node) => (node ? this.code.slice(node.from, node.to) : '');

  readonly #all = (nodes: Node[]): Expression =>
    nodes.length === 1 ? this.#convert(nodes[0]) : { kind: 'other', parts: nodes.map(this.#convert) };

  readonly #convert = (node?: Node): Expression => {
    if (!node) return OTHER;
    return (
      this.#value(node) ??
      this.#statement(node) ??
      (node.children.length > 0 ? { kind: 'other', parts: node.children.map(this.#convert) } : OTHER)
    );
  };

  #value(node: Node): Expression | undefined {
    const { name, children } = node;
    const [first, second, third] = children;
    switch (name) {
      case 'VariableName':
        return { kind: 'name', name: this.#source(node), scope: this.#scope };
      case 'String':
      case 'FormatString':
        return this.#string(node);
      case 'ContinuedString':
        return join(children.map(this.#convert));
      case 'ParenthesizedExpression':
        return this.#all(children);
      case 'AwaitExpression':
        return this.#convert(second);
      case 'ArrayExpression':
      case 'TupleExpression':
        return { kind: 'list', parts: split(children, ',').map(this.#all) };
      case 'DictionaryExpression': {
        const items = split(children, ',');
        return {
          kind: 'record',
          keys: items.map(([key]) => this.#source(key).slice(1, -1)),
          parts: items.map((item) =>
            item[0]?.name === 'String' ? this.#all(item.slice(2)) : this.#all(item),
          ),
        };
      }
      case 'ConditionalExpression':
        return {
          kind: 'either',
          parts: [
            this.#convert(first),
            { kind: 'inert', parts: [this.#convert(third)] },
            this.#convert(children[4]),
          ],
        };
      case 'BinaryExpression':
        return this.#binary(this.#convert(first), this.#source(second), this.#convert(children.at(-1)));
      case 'MemberExpression':
        return {
          kind: 'member',
          object: this.#convert(first),
          key: third ? text(this.#source(third)) : this.#key(second?.children ?? []),
        };
      case 'CallExpression':
        return this.#call(node);
      default:
        return undefined;
    }
  }

  #statement(node: Node): Expression | undefined {
    const { name, children } = node;
    switch (name) {
      case 'AssignStatement':
      case 'NamedExpression': {
        const runs = split(
          children.filter((child) => child.name !== 'TypeDef'),
          'AssignOp',
        );
        const value = this.#all(runs.pop() ?? []);
        return { kind: 'other', parts: [value, ...runs.map((targets) => this.#bind(targets, value))] };
      }
      case 'UpdateStatement': {
        const value = join([this.#convert(children[0]), this.#all(children.slice(2))]);
        return { kind: 'other', parts: [value, this.#bind(children.slice(0, 1), value)] };
      }
      case 'ForStatement': {
        const at = children.findIndex((child) => child.name === 'in');
        const [list = OTHER, ...rest] = children.slice(at + 1).map(this.#convert);
        this.#bind(
          children.slice(0, at).filter((child) => child.name !== 'for' && child.name !== 'async'),
          itemOf(list),
        );
        return { kind: 'other', parts: [list, ...rest] };
      }
      case 'WithStatement': {
        const parts = children.map(this.#convert);
        children.forEach(
          (child, at) =>
            child.name === 'as' && this.#bind(children.slice(at + 1, at + 2), parts[at - 1] ?? OTHER),
        );
        return { kind: 'other', parts };
      }
      case 'ReturnStatement': {
        const value = this.#all(children.slice(1));
        this.#scope.returns.push(value);
        return value;
      }
      case 'FunctionDefinition':
        return this.#function(children);
      case 'ImportStatement':
        return this.#import(children);
      case 'ExpressionStatement':
        return children[0]?.name === 'String' && children.length === 1 ? OTHER : undefined;
      default:
        return undefined;
    }
  }

  #key(nodes: Node[]): Expression {
    return nodes.length === 1 && nodes[0]?.name === 'Number'
      ? text(this.#source(nodes[0]))
      : this.#all(nodes);
  }

  #binary(left: Expression, operator: string, right: Expression): Expression {
    if (operator === '+') return join([left, right]);
    if (operator === '/') return join([left, text('/'), right]);
    if (operator === 'or' || operator === 'and') return { kind: 'either', parts: [left, right] };
    if (operator !== '%') return { kind: 'inert', parts: [left, right] };
    const call: Call = { kind: 'call', callee: member(left, 'format'), parts: [right], offset: 0 };
    return call;
  }

  #string(node: Node): Expression {
    const [opening = '', prefix = '', quote = ''] =
      /^(\w*)("""|'''|"|')/.exec(this.code.slice(node.from, node.from + 6)) ?? [];
    const piece = (from: number, to: number) => {
      const source = this.code.slice(from, to);
      const plain = /r/i.test(prefix) ? source : unescape(source);
      return text(node.name === 'String' ? plain : plain.replace(/([{}])\1/g, '$1'));
    };
    const parts: Expression[] = [];
    let from = node.from + opening.length;
    for (const field of node.children.filter(({ name }) => name === 'FormatReplacement')) {
      parts.push(piece(from, field.from), this.#all(field.children));
      from = field.to;
    }
    const last = piece(from, node.to - quote.length);
    return parts.length > 0 ? join([...parts, last]) : last;
  }

  #call({ children: [callee, list], from }: Node): Call {
    const parts: Expression[] = [];
    const named = { kind: 'record' as const, keys: [] as string[], parts: [] as Expression[] };
    for (const run of split(list?.children ?? [], ',')) {
      if (run[1]?.name !== 'AssignOp') parts.push(this.#all(run));
      else {
        named.keys.push(this.#source(run[0]));
        named.parts.push(this.#all(run.slice(2)));
      }
    }
    if (named.keys.length > 0) parts.push(named);
    const call: Call = { kind: 'call', callee: this.#convert(callee), parts, offset: from };
    this.#calls.push(call);
    return call;
  }

  #function(children: Node[]): Expression {
    const outer = this.#scope;
    const scope = (this.#scope = new LexicalScope(outer));
    const child = (wanted: string) => children.find(({ name }) => name === wanted);
    const defaults = split(child('ParamList')?.children ?? [], ',').map((run) => {
      const name = this.#source(run.find((node) => node.name === 'VariableName'));
      const value = run.at(-2)?.name === 'AssignOp' ? this.#convert(run.at(-1)) : OTHER;
      scope.addParameter(name);
      scope.bind(name, value);
      return value;
    });
    const value: Expression = { kind: 'function', scope, parts: [...defaults, this.#convert(child('Body'))] };
    this.#scope = outer;
    outer.bind(this.#source(child('VariableName')), value);
    return value;
  }

  /** Gives what the targets themselves evaluate. */
  #bind(targets: Node[], value: Expression): Expression {
    const parts = targets.flatMap((target) => {
      if (target.name !== 'VariableName') return target.children;
      this.#scope.bind(this.#source(target), targets.length === 1 ? value : OTHER);
      return [];
    });
    return { kind: 'other', parts: parts.map(this.#convert) };
  }

  #import(children: Node[]): Expression {
    const at = children.findIndex(({ name }) => name === 'import');
    const from = children.slice(1, at).map(this.#source).join('');
    for (const run of split(children.slice(at + 1), ',')) {
      const [name = '', alias] = split(run, 'as').map((nodes) => nodes.map(this.#source).join(''));
      const full = from ? `${from}${from.endsWith('.') ? '' : '.'}${name}` : name;
      const [top = name] = name.split('.');
      this.#scope.bind(alias ?? top, { kind: 'module', name: alias || from ? full : top });
      // Each package on the way runs too.
      const dots = /^\.*/.exec(full)?.[0].length ?? 0;
      const base = dots > 0 ? `${OWN_FOLDER}/${'../'.repeat(dots - 1)}` : '';
      const names = full.slice(dots).split('.').slice(0, 20);
      for (let count = 1; count <= names.length; count++)
        this.notes.use({ path: base + names.slice(0, count).join('/'), how: 'imported', language: 'python' });
    }
    return OTHER;
  }
}
