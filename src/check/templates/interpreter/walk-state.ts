import { warning } from '../../../base/diagnostics/diagnostic.js';
import type { Place } from '../../../base/diagnostics/source-text.js';
import type { RenderContext } from '../../../render/render-context.js';
import {
  isPlainObject,
  type MacroDefinition,
  type PlacedProblem,
  type Settings,
  type Span,
  type Statement,
} from '../../../vtl/host.js';
import type { Pages } from '../members/pages.js';
import type { Properties } from '../members/properties.js';
import { type Call, type CallTrace, detailsOf } from '../reporting/call-trace.js';
import type { LookupLog } from '../reporting/lookup-log.js';
import type { Macro, Template, TemplateIndex } from '../template-index.js';
import { type Binding, type BlockShape, type Guards, isAlwaysNull, type Output, type Value } from '../values/value.js';

/** What all walks of one check share. */
export interface SiteCheck {
  readonly ctx: RenderContext;
  readonly templateIndex: TemplateIndex;
  readonly pages: Pages;
  readonly properties: Properties;
  readonly log: LookupLog;
  /** What some walk has run. */
  readonly visited: Set<Template | MacroDefinition | readonly Statement[]>;
  /** Statements hold expressions, which hold statements. Passing the function avoids a circular import. */
  run(statements: readonly Statement[], state: WalkState): Output;
  readonly observer: Observer | undefined;
}

/** Follows a walk, to answer an editor's question. */
export interface Observer {
  beforeStatement(statement: Statement, state: WalkState): void;
  /** A variable is read or set at a place. The value has the bindings that this use belongs with. */
  used(name: string, at: Place, value: Value | undefined): void;
  /** The directive at a place gives a variable a value. The result is the same object each time. */
  bound(name: string, at: Place, value: Value): Binding;
}

/** Says whether some code, which could not be followed, may have defined a name. */
export type MayDefine = (name: string, kind: 'variable' | 'macro') => boolean;

export interface Use {
  readonly name: string;
  readonly kind: 'read' | 'miss' | 'set' | 'fill';
}

/** Far more than any real theme takes. Macros that call each other can make the number of paths explode. */
const MAX_STEPS = 200_000;

const NO_GUARDS: Guards = { count: 0, ofVariables: false, tested: [] };

/** For a template that this site does not use: it may be meant for keys that the site lacks. */
export const IN_UNUSED_TEMPLATE: Guards = { ...NO_GUARDS, count: 1 };

/** The state of one walk through a template and all that it calls, taking every branch. */
export class WalkState {
  readonly check: SiteCheck;
  template: Template;
  variables: Map<string, Value>;
  guards = NO_GUARDS;
  caller: Call | undefined;
  /** In the condition of an `#if`, a string is compared, and reaches no page. */
  isInCondition = false;
  /** How many strings enclose the current statement. What it prints goes into the innermost. */
  stringDepth = 0;

  /** Variables that will exist by the time that the current expression is evaluated. */
  lateVariables: ReadonlySet<string> | undefined;
  /** Each use of a variable in order, so that a loop can tell whether its next iteration may differ. */
  readonly uses: Use[] = [];
  steps = 0;
  readonly unanalyzed = new Set<MayDefine>();
  readonly inlineMacros = new Map<string, Macro>();
  readonly blocks: BlockShape[] = [];
  readonly running: (Template | MacroDefinition | BlockShape)[] = [];
  /** What a recursive macro has passed to itself, by position. */
  readonly argumentsSeen = new Map<MacroDefinition, Set<unknown>[]>();
  readonly templates = new Set<Template>();

  constructor(check: SiteCheck, template: Template, variables: Iterable<[string, Value]>) {
    this.check = check;
    this.template = template;
    this.variables = new Map(variables);
  }

  /** The settings of the current template's dialect. */
  get settings(): Settings {
    return this.settingsOf(this.template);
  }

  settingsOf({ source }: Template): Settings {
    return this.check.ctx.theme.runtime.settingsOf(source);
  }

  get isExhausted(): boolean {
    return this.steps > MAX_STEPS;
  }

  mayHaveDefined(name: string, kind: 'variable' | 'macro'): boolean {
    if (this.isExhausted) return this.check.templateIndex.defines(name, kind);
    return [...this.unanalyzed].some((defines) => defines(name, kind));
  }

  placeOf({ start, end }: Span): Place {
    return this.template.source.at(start, end - start);
  }

  traceOf(span: Span): CallTrace {
    return { place: this.placeOf(span), caller: this.caller };
  }

  /** Reports a slip that the engine would report if it came here. */
  reportSlip({ place, problem: { message, hint, isSuspicion } }: PlacedProblem): void {
    const details = detailsOf({ place, caller: this.caller }, typeof hint === 'function' ? hint() : hint, isSuspicion);
    this.check.log.add(place, () => warning('template-slip', message, details));
  }

  /** Runs statements that may be of another template. */
  enter(template: Template, statements: readonly Statement[], caller = this.caller): Output {
    return this.within(template, caller, () => this.check.run(statements, this));
  }

  /** Does `work` on nodes that may be of another template. */
  within<Result>(template: Template, caller: Call | undefined, work: () => Result): Result {
    const outer = { template: this.template, caller: this.caller };
    Object.assign(this, { template, caller });
    this.templates.add(template);
    const result = work();
    Object.assign(this, outer);
    return result;
  }

  /** The value as a variable holds it once a directive has set that. */
  boundBy(directive: Span, name: string, value: Value, { source } = this.template): Value {
    const binding = this.check.observer?.bound(name, source.at(directive.start), value);
    return binding ? { ...value, bindings: [binding] } : value;
  }

  /** Runs `work` with some variables bound, and then gives them back what they held. */
  binding<Result>(bindings: readonly (readonly [string, Value | undefined])[], work: () => Result): Result {
    const outer = bindings.map(([name]) => [name, this.variables.get(name)] as const);
    this.#bind(bindings);
    const result = work();
    this.#bind(outer);
    return result;
  }

  /** Adds a guard if the condition tests for something that this site lacks. */
  dependOn(condition: Value): void {
    if (!isAbsentOnThisSite(condition) && !this.isFalseWhileEmpty(condition)) return;
    const misses = condition.failedLookups.map(({ miss }) => miss);
    this.guards = {
      count: this.guards.count + 1,
      ofVariables: this.guards.ofVariables || misses.some(({ kind }) => kind === 'variable'),
      tested: [...this.guards.tested, ...misses.map(({ name }) => name)],
    };
  }

  /** Whether it counts as false only because this site leaves it empty. */
  isFalseWhileEmpty(value: Value): boolean {
    return this.settings.emptyIsFalse && isEmptyOnThisSite(value);
  }

  #bind(bindings: readonly (readonly [string, Value | undefined])[]): void {
    for (const [name, value] of bindings) {
      if (value === undefined) this.variables.delete(name);
      else this.variables.set(name, value);
    }
  }
}

/** Whether a test of the value asks for something that this site leaves out or turns off. */
export function isAbsentOnThisSite(value: Value): boolean {
  if (isAlwaysNull(value) || value.isUnknown || value.isHypothetical) return true;
  return value.isConfigurable && value.shapes.length === 0 && value.concrete.every((one) => one === false);
}

/** Whether it is empty on this site, and might not be on another. */
export function isEmptyOnThisSite({ concrete, shapes, isConfigurable }: Value): boolean {
  if (shapes.some((shape) => shape.type === 'list' && isAbsentOnThisSite(shape.items))) return true;
  return isConfigurable && concrete.every(isEmpty);
}

function isEmpty(value: unknown): boolean {
  return value === '' || ((Array.isArray(value) || isPlainObject(value)) && Object.keys(value).length === 0);
}
