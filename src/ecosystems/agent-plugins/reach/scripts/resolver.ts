// Works out what an expression may be, by following its names to everything that they are given.
import { remember, unique } from '../../../../support/data.ts';
import { OTHER, type Call, type Expression } from './expression.ts';
import { MAX_DEPTH, knownVariable, type Notes } from './facts.ts';
import * as library from './library.ts';
import {
  ANYTHING,
  DOWNLOAD,
  OWN_FOLDER,
  SELF,
  UNKNOWN,
  either,
  isDownload,
  joined,
  parentOf,
  type Value,
} from './values.ts';

const MAX_ORIGINS = 12;

const CONSTANTS = new Map<string, Value>([
  ...['__file__', '__filename', 'import.meta.url', 'import.meta.filename', 'import.meta.path'].map(
    (name): [string, Value] => [name, [SELF]],
  ),
  ...['__dirname', 'import.meta.dirname', 'import.meta.dir'].map((name): [string, Value] => [
    name,
    [OWN_FOLDER],
  ]),
  ['process.execPath', ['node']],
  ['sys.executable', ['python']],
]);

export const keyOf = (node: Expression): string =>
  node.kind === 'member' && node.key.kind === 'text' ? node.key.text : '';

export class Resolver {
  readonly #origins = new Map<Expression | Expression[], Expression[]>();
  readonly #values = new Map<Expression, Value>();
  readonly #names = new Map<Expression, string>();
  #depth = 0;

  constructor(private readonly notes: Notes) {}

  /** While it is being worked out, and past the depth, a thing is `unknown`. That ends every cycle. */
  #once<Key, T>(cache: Map<Key, T>, key: Key, unknown: T, work: () => T): T {
    this.notes.spend();
    if (this.#depth > MAX_DEPTH) return unknown;
    return remember(cache, key, () => {
      cache.set(key, unknown);
      this.#depth++;
      const result = work();
      this.#depth--;
      return result;
    });
  }

  /** What stands behind names, choices, fields and the calls of the script's own functions. */
  originsOf(node: Expression): Expression[] {
    const follow = (key: Expression | Expression[], next: () => Expression[] | undefined) =>
      this.#once(this.#origins, key, [OTHER], () => {
        const all = unique(next()?.flatMap((each) => this.originsOf(each)) ?? [node]);
        return all.length > MAX_ORIGINS ? [...all.slice(0, MAX_ORIGINS - 1), OTHER] : all;
      });
    switch (node.kind) {
      case 'name': {
        const given = node.scope.find(node.name);
        return given ? follow(given, () => given) : [node];
      }
      case 'either':
        return follow(node, () => {
          const parts = node.parts.filter(({ kind }) => kind !== 'inert');
          // A setting's default stands for it. That it can be set shows under `env`.
          const settled = parts.filter((part) => !this.#isSetting(part));
          return settled.length > 0 ? settled : parts;
        });
      case 'member':
        return follow(node, () =>
          this.#fieldsOf(node.object, node.key.kind === 'text' ? node.key.text : undefined),
        );
      case 'call':
        return follow(node, () => {
          const functions = this.originsOf(node.callee).filter((callee) => callee.kind === 'function');
          return functions.length > 0
            ? functions.flatMap(({ scope }) => scope.returns.slice(0, MAX_ORIGINS))
            : undefined;
        });
      default:
        return [node];
    }
  }

  #isSetting(node: Expression): boolean {
    const isMember = node.kind === 'member' && library.ENVIRONMENT.test(this.nameOf(node.object));
    const isCall =
      node.kind === 'call' &&
      node.parts.length === 1 &&
      library.READS_VARIABLE.test(this.nameOf(node.callee));
    return (isMember || isCall) && this.valueOf(node)[0] === UNKNOWN;
  }

  /** With no key, every item. Nothing unless the object is written out in the script. */
  #fieldsOf(object: Expression, key?: string): Expression[] | undefined {
    const origins = this.originsOf(object);
    if (!origins.some(({ kind }) => kind === 'record' || kind === 'list')) return undefined;
    return origins.flatMap((origin) => {
      if (origin.kind !== 'record' && origin.kind !== 'list') return [OTHER];
      this.notes.spend(origin.parts.length >> 4);
      if (key === undefined)
        return origin.parts.length > 0 ? origin.parts.slice(0, MAX_ORIGINS + 1) : [OTHER];
      return [origin.parts[origin.kind === 'list' ? Number(key) : origin.keys.indexOf(key)] ?? OTHER];
    });
  }

  /** The first of these fields that a record has. */
  fieldOf(node: Expression | undefined, ...keys: string[]): Expression | undefined {
    const records = node ? this.originsOf(node).filter((origin) => origin.kind === 'record') : [];
    return records.flatMap((record) =>
      keys.flatMap((key) => record.parts[record.keys.indexOf(key)] ?? []),
    )[0];
  }

  /** A function's or an object's full name, whatever the script calls it: `child_process.exec`. */
  nameOf(node: Expression): string {
    return this.#once(this.#names, node, '', () => {
      const name =
        this.originsOf(node)
          .map((origin) => this.#ownName(origin))
          .find(Boolean) ?? '';
      return name.length > 100
        ? ''
        : name.replace(/^node:|^(?:globalThis|global|window|builtins)\.|\.default$/g, '');
    });
  }

  #ownName(node: Expression): string {
    if (node.kind === 'name' || node.kind === 'module') return node.name;
    if (node.kind === 'member') {
      const object = this.nameOf(node.object);
      return object && `${object}.${keyOf(node)}`;
    }
    if (node.kind !== 'call') return '';
    const [callee, [first = OTHER]] = [this.nameOf(node.callee), node.parts];
    if (library.REQUIRES.test(callee) || callee === '__import__')
      return first.kind === 'text' ? first.text : '';
    return callee === 'util.promisify' ? this.nameOf(first) : callee && `${callee}()`;
  }

  valueOf(node: Expression | undefined): Value {
    if (node?.kind === 'text') return [node.text];
    if (!node || node.kind === 'other') return ANYTHING;
    const own = (origin: Expression) =>
      this.#once(this.#values, origin, ANYTHING, () => this.notes.paid(this.#ownValue(origin)));
    return either(this.originsOf(node).flatMap(own));
  }

  #ownValue(node: Expression): Value {
    if (node.kind === 'text') return [node.text];
    if (node.kind === 'join') return joined(node.parts.map((part) => this.valueOf(part)));
    if (node.kind === 'call') return this.#resultOf(node);
    if (node.kind === 'name') return CONSTANTS.get(node.name) ?? ANYTHING;
    if (node.kind !== 'member') return ANYTHING;
    const [key, object] = [keyOf(node), this.nameOf(node.object)];
    if (library.ENVIRONMENT.test(object)) return knownVariable(key) ?? ANYTHING;
    if (key === 'parent') return parentOf(this.valueOf(node.object));
    if (node.object.kind === 'member' && keyOf(node.object) === 'parents' && /^\d$/.test(key))
      return joined([this.valueOf(node.object.object), ['/..'.repeat(Number(key) + 1)]]);
    return (
      CONSTANTS.get(`${object}.${key}`) ??
      (library.KEEPS_OBJECT.test(key) ? this.valueOf(node.object) : ANYTHING)
    );
  }

  #resultOf(call: Call): Value {
    const { callee, parts } = call;
    const name = this.nameOf(callee);
    const [first, second] = parts;
    const values = () => parts.map((part) => this.valueOf(part));
    if (library.CONNECTS.test(name)) return this.addressOf(call).map((address) => DOWNLOAD + address);
    if (library.JOINS_PATH.test(name)) return joined(values(), '/');
    if (library.GIVES_PARENT.test(name)) return parentOf(this.valueOf(first));
    if (library.GIVES_HOME.test(name)) return ['~'];
    if (library.KEEPS_ARGUMENT.test(name)) return this.valueOf(this.fieldOf(first, 'url') ?? first);
    if (library.READS_VARIABLE.test(name)) {
      const known = knownVariable(this.valueOf(first)[0] ?? '');
      return known ?? either(this.valueOf(second).filter(Boolean));
    }
    if (name === 'URL' || name === 'url.URL') {
      const path = this.valueOf(first);
      return !second || path.every((text) => text.includes('://'))
        ? path
        : joined([parentOf(this.valueOf(second)), path], '/');
    }
    if (callee.kind !== 'member') return ANYTHING;
    const [method, object] = [keyOf(callee), () => this.valueOf(callee.object)];
    if (method === 'joinpath') return joined([object(), ...values()], '/');
    if (method === 'with_name') return joined([parentOf(object()), this.valueOf(first)], '/');
    if (method === 'format') return object().map((text) => text.replace(/\{\w*\}|%[sdr]/g, UNKNOWN));
    if (method === 'then') return either(object().filter(isDownload));
    return library.KEEPS_OBJECT.test(method) ? object() : ANYTHING;
  }

  /** Where a call that connects goes. */
  addressOf({ callee, parts }: Call): Value {
    const name = this.nameOf(callee);
    const methodComesFirst = /^(?:requests|httpx|aiohttp|urllib3)\b.*\.(?:request|stream)$/.test(name);
    const given = this.fieldOf(parts.at(-1), 'url') ?? parts[methodComesFirst ? 1 : 0] ?? OTHER;
    const [pair] = this.originsOf(given).filter((origin) => origin.kind === 'list');
    return this.valueOf(this.fieldOf(given, 'hostname', 'host', 'url') ?? pair?.parts[0] ?? given);
  }
}
