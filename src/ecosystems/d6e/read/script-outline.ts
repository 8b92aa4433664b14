// Finds the globals that a script uses, and whether it returns a value.
import type { AnyNode, Identifier, Program } from 'acorn';
import { base, recursive, type WalkerCallback } from 'acorn-walk';

export interface ScriptOutline {
  /** Whether it has a `return` outside every function. */
  returns: boolean;
  /** The first use of each name that it reads without declaring, setting or testing for it. */
  globals: Identifier[];
  /** Every name that it reads, its own included. `globalThis.name` and `this.name` count as `name`. */
  names: Set<string>;
}

/** The names that a function declares. Block scope is ignored, which may miss a warning but never adds one. */
type Declared = string[];
type Step = { use: Identifier } | { enter: Declared } | { leave: Declared };
type Visitor = (node: never, state: Declared, visit: WalkerCallback<Declared>) => void;
type Of<Type> = Extract<AnyNode, { type: Type }>;

const walkers = base as Record<string, Visitor>;

export function outlineOf(program: Program): ScriptOutline {
  const top: Declared = [];
  const steps: Step[] = [{ enter: top }];
  const names = new Set<string>();
  let returns = false;

  const visitors: Record<string, Visitor> = {
    Identifier(use: Identifier) {
      names.add(use.name);
      steps.push({ use });
    },
    VariablePattern: ({ name }: Identifier, declared) => void declared.push(name),
    ImportDeclaration({ specifiers }: Of<'ImportDeclaration'>) {
      for (const { local } of specifiers) top.push(local.name);
    },
    Function(node: Of<'FunctionDeclaration' | 'FunctionExpression'>, declared, visit) {
      if (node.type === 'FunctionDeclaration' && node.id) declared.push(node.id.name);
      const own: Declared = [];
      steps.push({ enter: own });
      walkers.Function?.(node as never, own, visit);
      steps.push({ leave: own });
    },
    ReturnStatement({ argument }: Of<'ReturnStatement'>, declared, visit) {
      returns ||= declared === top;
      if (argument) visit(argument, declared);
    },
    UnaryExpression({ operator, argument }: Of<'UnaryExpression'>, declared, visit) {
      if (operator === 'typeof' && argument.type === 'Identifier') top.push(argument.name);
      visit(argument, declared);
    },
    AssignmentExpression(node: Of<'AssignmentExpression'>, declared, visit) {
      // Setting a name that nothing declares makes it a global.
      const set = node.left.type === 'Identifier' ? node.left.name : globalNamed(node.left);
      if (set !== undefined) top.push(set);
      walkers.AssignmentExpression?.(node as never, declared, visit);
    },
    MemberExpression(node: Of<'MemberExpression'>, declared, visit) {
      const name = globalNamed(node);
      if (name === undefined) walkers.MemberExpression?.(node as never, declared, visit);
      else names.add(name);
      // Outside a method, `this` is the global object.
      if (node.object.type === 'ThisExpression') names.add(propertyOf(node) ?? '');
    },
    CallExpression(node: Of<'CallExpression'>, declared, visit) {
      // Any function's constructor is `Function`.
      if (propertyOf(node.callee) === 'constructor') names.add('Function');
      walkers.CallExpression?.(node as never, declared, visit);
    },
    ImportExpression({ source }: Of<'ImportExpression'>, declared, visit) {
      names.add('import');
      visit(source, declared);
    },
    ThisExpression(_node, declared) {
      if (declared === top) names.add('globalThis');
    },
  };
  recursive(program, top, visitors);
  return { returns, globals: undeclared(steps), names };
}

function propertyOf(node: AnyNode): string | undefined {
  if (node.type !== 'MemberExpression') return undefined;
  const { property, computed } = node;
  if (property.type === 'Literal') return String(property.value);
  return !computed && property.type === 'Identifier' ? property.name : undefined;
}

function globalNamed(node: AnyNode): string | undefined {
  const isGlobal =
    node.type === 'MemberExpression' &&
    node.object.type === 'Identifier' &&
    node.object.name === 'globalThis';
  return isGlobal ? propertyOf(node) : undefined;
}

/** A second pass, since a name may be declared below its use. */
function undeclared(steps: Step[]): Identifier[] {
  const inScope = new Map<string, number>();
  const count = (declared: Declared, change: number) => {
    for (const name of declared) inScope.set(name, (inScope.get(name) ?? 0) + change);
  };
  const firsts = new Map<string, Identifier>();
  for (const step of steps) {
    if ('enter' in step) count(step.enter, 1);
    else if ('leave' in step) count(step.leave, -1);
    else if (!inScope.get(step.use.name) && !firsts.has(step.use.name)) firsts.set(step.use.name, step.use);
  }
  return [...firsts.values()];
}
