// The description of one thing that a template can reach. Each member is declared once, beside its code. The engine
// picks overloads by it, `vsite check` works out types by it, and tests hold the docs and the API report to it.

/**
 * A type, written as in Java: `int`, `List<Page>`, `Map<K,V>`, or `Date?` where it may be null.
 * docs/architecture.md lists the names.
 */
export interface Type {
  readonly name: string;
  readonly args: readonly Type[];
  readonly isNullable: boolean;
}

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  /** Written as `[Type name]`. */
  readonly isOptional: boolean;
  /** Written as `Type... name`. It takes the remaining arguments. */
  readonly isRest: boolean;
}

export interface Member {
  readonly name: string;
  /** Undefined for a property. */
  readonly parameters: readonly Parameter[] | undefined;
  readonly type: Type;
  /** Whether it changes the value that it is called on. */
  readonly mutates: boolean;
  /** What the member does, in one sentence. */
  readonly doc: string;
}

/** Docs by signature: `year: int` for a property, and `format(String pattern): String` for a method. */
export type Declarations = Readonly<Record<string, string>>;

const SIGNATURE = /^(\w+)(?:\((.*)\))?: (\S+)$/;
const PARAMETER = /^(\[)?([^\s.]+)(\.\.\.)? (\w+)\]?$/;

const declarations = new WeakMap<object, () => readonly Member[]>();

export function parseMember(signature: string, doc: string, mutates = false): Member {
  const [, name, list, type] = SIGNATURE.exec(signature)!;
  const parameters = list === '' ? [] : list?.split(', ').map(parseParameter);
  return { name: name!, parameters, type: parseType(type!), mutates, doc };
}

function parseParameter(text: string): Parameter {
  const [, bracket, type, dots, name] = PARAMETER.exec(text)!;
  return { name: name!, type: parseType(type!), isOptional: bracket !== undefined, isRest: dots !== undefined };
}

/** Only the last of a type's arguments may have arguments of its own. */
export function parseType(text: string): Type {
  const [, name, first, last, mark] = /^(\w+)(?:<(?:(\w+),)?(.+)>)?(\?)?$/.exec(text)!;
  const args = [first, last].filter((arg) => arg !== undefined).map(parseType);
  return { name: name!, args, isNullable: mark !== undefined };
}

export function formatType({ name, args, isNullable }: Type): string {
  return name + (args.length === 0 ? '' : `<${args.map(formatType).join(',')}>`) + (isNullable ? '?' : '');
}

/** As it is declared, without its result: `substring(int start, int end)`. */
export function formatCall({ name, parameters = [] }: Member): string {
  const shown = parameters.map(({ name, type, isOptional, isRest }) => {
    const text = `${formatType(type)}${isRest ? '...' : ''} ${name}`;
    return isOptional ? `[${text}]` : text;
  });
  return `${name}(${shown.join(', ')})`;
}

export function takesCount({ parameters }: Member, count: number): boolean {
  if (parameters === undefined) return false;
  const required = parameters.filter(({ isOptional, isRest }) => !isOptional && !isRest).length;
  return count >= required && (count <= parameters.length || parameters.some(({ isRest }) => isRest));
}

/** The parameter that takes the argument at an index. */
export function parameterAt({ parameters = [] }: Member, index: number): Parameter | undefined {
  return parameters[index] ?? parameters.find(({ isRest }) => isRest);
}

/** Describes the members of one of vsite's own classes. They are parsed only when they are first asked for. */
export function declareMembers(owner: { readonly prototype: object }, docs: Declarations): void {
  let members: Member[] | undefined;
  const parse = (): Member[] => Object.entries(docs).map(([signature, doc]) => parseMember(signature, doc));
  declarations.set(owner.prototype, () => (members ??= parse()));
}

/** What `declareMembers` says of the class that has this prototype. Empty for a user's class. */
export function declaredMembers(prototype: object): readonly Member[] {
  return declarations.get(prototype)?.() ?? [];
}
