// Answers an editor's questions about one template, by repeating the check's walks with an observer.
import { ignore } from '../../base/diagnostics/diagnostic.js';
import { attempt } from '../../base/diagnostics/fault.js';
import { type Place, SourceText } from '../../base/diagnostics/source-text.js';
import type { Page } from '../../site/model.js';
import { type Expression, type Node, type Statement, walk } from '../../vtl/host.js';
import type { TemplateCheck } from './check-templates.js';
import { evaluate } from './interpreter/expressions.js';
import { type Observer, type SiteCheck, WalkState } from './interpreter/walk-state.js';
import type { Macro, Template } from './template-index.js';
import { type Binding, join, NOTHING, UNKNOWN, type Value } from './values/value.js';
import { Walker } from './walker.js';

/** A template as an editor has it, which may be newer than the site's. */
export interface EditedTemplate extends Template {
  /** In its layer, such as `partials/head.vm`. */
  readonly name: string;
}

/** One place where a variable is read or set, with the directives that may have set it before. */
export interface VariableUse {
  readonly name: string;
  readonly at: Place;
  readonly bindings: Set<Binding>;
}

/** A macro may be called from thousands of pages. A few of them show what its arguments are. */
const MAX_ROOTS = 100;

/** The variables and the macros at one place, over all the walks that get there. */
export class Scope {
  readonly variables: ReadonlyMap<string, Value>;
  readonly macros: ReadonlyMap<string, Macro>;
  /** What the statement itself gives to variables, where it is a `#set`, `#foreach`, `#define` or `#macro`. */
  readonly boundHere = new Map<string, Value>();
  readonly #check: SiteCheck;
  readonly #path: string;

  constructor(check: SiteCheck, path: string, variables: Iterable<[string, Value]>, inline: Iterable<Macro> = []) {
    this.#check = check;
    this.#path = path;
    this.variables = new Map(variables);
    const all = [...check.templateIndex.library.values(), ...inline];
    this.macros = new Map(all.map((macro) => [macro.definition.name, macro]));
  }

  /** What a piece of VTL, such as `$page.terms.tags[0]`, may be here. */
  evaluate(code: string): Value {
    const source = new SourceText(this.#path, `#set($x = ${code})`);
    const [statement] = attempt(ignore, () => this.#check.ctx.theme.runtime.compile(source).ast) ?? [];
    const expression: Expression | undefined = statement?.type === 'set' ? statement.value : undefined;
    const state = new WalkState(this.#check, { source, statements: [] }, this.variables);
    return expression ? evaluate(expression, state) : UNKNOWN;
  }
}

/** The scope of the calls in a page's Markdown. */
export function scopeOfBody({ values, index }: TemplateCheck, page: Page, path: string): Scope {
  return new Scope(new Walker(values, index, ignore).check, path, values.startVariables.ofBody(page));
}

/** The scope before the innermost statement that holds an offset. */
export function scopeAt(checked: TemplateCheck, edited: EditedTemplate, offset: number): Scope {
  const { path } = edited.source;
  const enclosing = new Set<Node>();
  walk(edited.statements, (node) => node.start <= offset && offset < node.end && enclosing.add(node));
  const recorder = new Recorder(enclosing);
  const roots = new Set([...(checked.rootsByPath.get(path) ?? [])].slice(0, MAX_ROOTS)).add(path);
  const { check } = walkAgain(checked, edited, recorder, roots);
  const statement = [...enclosing].findLast((node) => recorder.scopes.has(node));
  const innermost = statement && recorder.scopes.get(statement);
  const inline = [...(innermost?.macros ?? [])];
  // A macro of this file that the library has too may be overridden there.
  const own = check.templateIndex
    .macrosIn(edited)
    .filter(({ definition }) => !check.templateIndex.library.has(definition.name));
  const scope = new Scope(check, path, innermost?.variables ?? checked.values.startVariables.ofPages([]), [
    ...own,
    ...inline,
  ]);
  for (const [{ name, at }, value] of recorder.boundValues)
    if (at.source.path === path && at.offset === statement?.start) scope.boundHere.set(name, value);
  return scope;
}

/** Every use of a variable in the site. */
export function variableUses(checked: TemplateCheck, edited: EditedTemplate | undefined): VariableUse[] {
  const recorder = new Recorder(new Set());
  walkAgain(checked, edited, recorder, undefined);
  return [...recorder.uses.values()];
}

function walkAgain(
  { values, index, templates }: TemplateCheck,
  edited: EditedTemplate | undefined,
  observer: Observer,
  roots: ReadonlySet<string> | undefined,
): Walker {
  const templateIndex = edited ? index.withEdited(edited) : index;
  const walker = new Walker(values, templateIndex, ignore, { observer, roots });
  const current = (template: Template): Template => (template.source.path === edited?.source.path ? edited : template);
  walker.walkAll(new Map(Array.from(templates, ([name, template]) => [name, current(template)])));
  if (!edited) return walker;
  // No walk reaches a file that a higher layer overrides, or the text between a library's macros.
  if (!walker.check.visited.has(edited)) walker.walkUnusedTemplate(edited.name, edited);
  for (const macro of templateIndex.macrosIn(edited)) walker.walkUnusedMacro(macro);
  return walker;
}

class Recorder implements Observer {
  readonly scopes = new Map<Node, { variables: Map<string, Value>; macros: Set<Macro> }>();
  readonly uses = new Map<string, VariableUse>();
  readonly boundValues = new Map<Binding, Value>();
  readonly #bindings = new Map<string, Binding>();
  readonly #wanted: ReadonlySet<Node>;

  /** Keeps the scopes of the `wanted` statements. */
  constructor(wanted: ReadonlySet<Node>) {
    this.#wanted = wanted;
  }

  beforeStatement(statement: Statement, state: WalkState): void {
    if (!this.#wanted.has(statement)) return;
    if (!this.scopes.has(statement)) this.scopes.set(statement, { variables: new Map(), macros: new Set() });
    const { variables, macros } = this.scopes.get(statement)!;
    for (const [name, value] of state.variables) variables.set(name, join(variables.get(name) ?? NOTHING, value));
    for (const macro of state.inlineMacros.values()) macros.add(macro);
  }

  used(name: string, at: Place, value: Value | undefined): void {
    if (this.#wanted.size > 0) return;
    const key = keyOf(name, at);
    if (!this.uses.has(key)) this.uses.set(key, { name, at, bindings: new Set() });
    for (const binding of value?.bindings ?? []) this.uses.get(key)!.bindings.add(binding);
  }

  bound(name: string, at: Place, value: Value): Binding {
    const key = keyOf(name, at);
    const binding = this.#bindings.get(key) ?? { name, at };
    this.#bindings.set(key, binding);
    const isWanted = this.#wanted.size > 0;
    if (isWanted)
      this.boundValues.set(binding, { ...join(this.boundValues.get(binding) ?? NOTHING, value), bindings: [binding] });
    return binding;
  }
}

function keyOf(name: string, { source, offset }: Place): string {
  return `${name} ${offset} ${source.path}`;
}
