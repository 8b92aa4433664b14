import { tsPlugin } from '@sveltejs/acorn-typescript';
import { Parser, type AnyNode, type Function as FunctionNode, type Options, type Pattern } from 'acorn';
import { isRecord } from '../../../../support/data.ts';
import { noteImport, noteSyntax } from './calls.ts';
import { OTHER, LexicalScope, itemOf, join, member, text, type Call, type Expression } from './expression.ts';
import { MAX_DEPTH, type Notes, type Reader } from './facts.ts';

/** Takes modules and CommonJS alike. Parentheses are kept so that they count towards the depth. */
const OPTIONS: Options = {
  ecmaVersion: 'latest',
  allowReturnOutsideFunction: true,
  allowAwaitOutsideFunction: true,
  allowImportExportEverywhere: true,
  preserveParens: true,
};

const TYPESCRIPT: Options = { ...OPTIONS, sourceType: 'module', locations: true };

/** TypeScript's parser backtracks, so each token that it reads is paid for. */
function parserOf(base: () => typeof Parser, options: Options): (code: string, notes: Notes) => AnyNode {
  let Counting: (new (options: Options, code: string) => Parser & { notes?: Notes }) | undefined;
  return (code, notes) => {
    Counting ??= class extends (
      (base() as unknown as new (options: Options, code: string) => Parser & { nextToken(): void })
    ) {
      notes?: Notes;
      override nextToken(): void {
        this.notes?.spend();
        super.nextToken();
      }
    };
    return Object.assign(new Counting(options, code), { notes }).parse();
  };
}

const parseJavaScript = parserOf(() => Parser, OPTIONS);
const parseTypeScript = parserOf(() => Parser.extend(tsPlugin()), TYPESCRIPT);
const parseJsx = parserOf(() => Parser.extend(tsPlugin({ jsx: true })), TYPESCRIPT);

/** No one grammar takes both JSX and `<T>value`, so that of JSX is tried second. */
const readerWith =
  (parse: typeof parseJsx): Reader =>
  (code, notes) => {
    let tree;
    try {
      tree = parse(code, notes);
    } catch (error) {
      if (!/<\/|\/>/.test(code)) throw error;
      tree = parseJsx(code, notes);
    }
    noteSyntax(new Converter(notes).syntaxOf(tree), 'javascript', notes);
  };

export const readJavaScript = readerWith(parseJavaScript);
export const readTypeScript = readerWith(parseTypeScript);

const isNode = (value: unknown): value is AnyNode => isRecord(value) && typeof value.type === 'string';

/** TypeScript's wrappers around an expression, which leave its value alone. */
const TRANSPARENT = /^(?:Parenthesized|Chain|TSAs|TSNonNull|TSSatisfies)Expression$|^TSTypeAssertion$/;

class Converter {
  #scope = new LexicalScope();
  #depth = 0;
  readonly #calls: Call[] = [];
  /** Made once the whole script is known, as a name may be declared below its first assignment. */
  readonly #assignments: { scope: LexicalScope; name: string; value: Expression }[] = [];

  constructor(private readonly notes: Notes) {}

  syntaxOf(program: AnyNode) {
    const body = this.#convert(program);
    for (const { scope, name, value } of this.#assignments) {
      if (scope.find(name)) scope.find(name)?.push(value);
      else this.#scope.bind(name, value);
    }
    return { body, calls: this.#calls };
  }

  readonly #convert = (node: AnyNode | null | undefined): Expression => {
    if (!node) return OTHER;
    if (++this.#depth > MAX_DEPTH) throw new RangeError('The script is nested too deeply.');
    const expression = this.#value(node) ?? this.#statement(node) ?? this.#other(node);
    this.#depth--;
    return expression;
  };

  #value(node: AnyNode): Expression | undefined {
    switch (node.type) {
      case 'Literal':
        return typeof node.value === 'string' ? text(node.value) : OTHER;
      case 'Identifier':
        return { kind: 'name', name: node.name, scope: this.#scope };
      case 'MetaProperty':
        return { kind: 'module', name: 'import.meta' };
      case 'TemplateLiteral':
        return join(
          node.quasis.flatMap(({ value }, index) => [
            text(value.cooked ?? value.raw),
            ...(node.expressions[index] ? [this.#convert(node.expressions[index])] : []),
          ]),
        );
      case 'BinaryExpression': {
        const parts = [node.left, node.right].map(this.#convert);
        return node.operator === '+' ? join(parts) : { kind: 'inert', parts };
      }
      case 'LogicalExpression':
        return { kind: 'either', parts: [node.left, node.right].map(this.#convert) };
      case 'ConditionalExpression': {
        const test: Expression = { kind: 'inert', parts: [this.#convert(node.test)] };
        return {
          kind: 'either',
          parts: [test, this.#convert(node.consequent), this.#convert(node.alternate)],
        };
      }
      case 'AwaitExpression':
        return this.#convert(node.argument);
      case 'SequenceExpression': {
        // Compilers call an imported function as `(0, module.name)(…)`.
        const [first, second, more] = node.expressions;
        return first?.type === 'Literal' && !more ? this.#convert(second) : undefined;
      }
      case 'ArrayExpression':
        return { kind: 'list', parts: node.elements.map(this.#convert) };
      case 'ObjectExpression': {
        const keys = node.properties.map((item) => (item.type === 'Property' ? keyOf(item.key) : ''));
        const parts = node.properties.map((item) =>
          this.#convert(item.type === 'Property' && !item.computed ? item.value : item),
        );
        return { kind: 'record', keys, parts };
      }
      case 'MemberExpression':
        return {
          kind: 'member',
          object: this.#convert(node.object),
          key: node.computed ? this.#convert(node.property) : text(keyOf(node.property)),
        };
      case 'ImportExpression':
        return this.#call({ kind: 'module', name: 'require' }, [node.source], node);
      case 'TaggedTemplateExpression':
        return this.#call(this.#convert(node.tag), [node.quasi], node);
      case 'CallExpression':
      case 'NewExpression':
        return this.#call(this.#convert(node.callee), node.arguments, node);
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
        return this.#function(node);
      default:
        return TRANSPARENT.test(node.type) && 'expression' in node && isNode(node.expression)
          ? this.#convert(node.expression)
          : undefined;
    }
  }

  #statement(node: AnyNode): Expression | undefined {
    switch (node.type) {
      case 'FunctionDeclaration': {
        const value = this.#function(node);
        if (node.id) this.#scope.bind(node.id.name, value);
        return value;
      }
      case 'VariableDeclarator':
        if (node.init) return this.#bind(node.id, this.#convert(node.init), true);
        if (node.id.type === 'Identifier') this.#scope.bind(node.id.name);
        return OTHER;
      case 'AssignmentExpression': {
        const value = this.#convert(node.right);
        return this.#bind(
          node.left,
          node.operator === '+=' ? join([this.#convert(node.left), value]) : value,
          false,
        );
      }
      case 'ForOfStatement':
      case 'ForInStatement': {
        const target = node.left.type === 'VariableDeclaration' ? node.left.declarations[0]?.id : node.left;
        const item = itemOf(this.#convert(node.right));
        return {
          kind: 'other',
          parts: [target ? this.#bind(target, item, true) : item, this.#convert(node.body)],
        };
      }
      case 'ReturnStatement': {
        const value = this.#convert(node.argument);
        this.#scope.returns.push(value);
        return value;
      }
      case 'ImportDeclaration': {
        const module = this.#import(String(node.source.value));
        for (const item of node.specifiers)
          this.#scope.bind(
            item.local.name,
            item.type === 'ImportSpecifier' ? member(module, keyOf(item.imported)) : module,
          );
        return OTHER;
      }
      case 'ExportAllDeclaration':
      case 'ExportNamedDeclaration':
        return node.source ? this.#import(String(node.source.value)) : undefined;
      default:
        return undefined;
    }
  }

  #other(node: AnyNode): Expression {
    const parts: Expression[] = [];
    for (const value of Object.values(node) as unknown[]) {
      if (isNode(value)) parts.push(this.#convert(value));
      else if (Array.isArray(value))
        for (const item of value) if (isNode(item)) parts.push(this.#convert(item));
    }
    return { kind: 'other', parts };
  }

  #import(name: string): Expression {
    noteImport(name, this.notes);
    return { kind: 'module', name };
  }

  #call(callee: Expression, args: AnyNode[], { start }: AnyNode): Call {
    const call: Call = { kind: 'call', callee, parts: args.map(this.#convert), offset: start };
    this.#calls.push(call);
    return call;
  }

  #function(node: FunctionNode): Expression {
    const outer = this.#scope;
    const scope = (this.#scope = new LexicalScope(outer));
    const parts = node.params.map((parameter) => {
      const plain = parameter.type === 'AssignmentPattern' ? parameter.left : parameter;
      scope.addParameter(plain.type === 'Identifier' ? plain.name : '');
      return parameter.type === 'Identifier' ? OTHER : this.#bind(parameter, OTHER, true);
    });
    const body = this.#convert(node.body);
    if (node.expression) scope.returns.push(body);
    this.#scope = outer;
    return { kind: 'function', scope, parts: [...parts, body] };
  }

  /** Gives all that the assignment evaluates. */
  #bind(target: Pattern, value: Expression, declares: boolean): Expression {
    if (++this.#depth > MAX_DEPTH) throw new RangeError('The script is nested too deeply.');
    const inner = (pattern: Pattern | null, part: Expression) =>
      pattern ? this.#bind(pattern, part, declares) : part;
    let parts = [value];
    if (target.type === 'Identifier') {
      if (declares) this.#scope.bind(target.name, value);
      else this.#assignments.push({ scope: this.#scope, name: target.name, value });
    } else if (target.type === 'AssignmentPattern') {
      parts = [inner(target.left, { kind: 'either', parts: [value, this.#convert(target.right)] })];
    } else if (target.type === 'ObjectPattern') {
      for (const item of target.properties)
        parts.push(
          item.type === 'Property'
            ? inner(item.value, member(value, keyOf(item.key)))
            : inner(item.argument, OTHER),
        );
    } else if (target.type === 'ArrayPattern')
      for (const item of target.elements) parts.push(inner(item, OTHER));
    else parts.push(this.#other(target));
    this.#depth--;
    return parts.length === 1 ? (parts[0] ?? value) : { kind: 'other', parts };
  }
}

const keyOf = (key: AnyNode): string =>
  key.type === 'Identifier' ? key.name : key.type === 'Literal' ? String(key.value) : '';
