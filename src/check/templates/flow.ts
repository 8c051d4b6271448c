import type { Place } from '../../diagnostics/source-text.js';
import type { Scene } from '../../render/scene.js';
import type { MacroDefinition, Span, Statement } from '../../vtl/host.js';
import type { Catalogue, Macro, Template } from './catalogue.js';
import { NO_DOUBTS } from './doubts.js';
import type { Ledger } from './ledger.js';
import type { Pages } from './pages.js';
import type { Properties } from './properties.js';
import type { Call, Trail } from './trail.js';
import { type Block, isVoid, type Output, type Value } from './value.js';

/** What all flows of one check share. */
export interface Survey {
  readonly scene: Scene;
  readonly catalogue: Catalogue;
  readonly pages: Pages;
  readonly properties: Properties;
  readonly ledger: Ledger;
  /** What some flow has run. */
  readonly visited: Set<Template | MacroDefinition | readonly Statement[]>;
  /** Statements hold expressions, which hold statements. This closes that ring. */
  run(statements: readonly Statement[], flow: Flow): Output;
}

/** Says whether some code, which could not be followed, may have defined a name. */
export type Unread = (name: string, kind: 'variable' | 'macro') => boolean;

export interface Use {
  readonly name: string;
  readonly kind: 'read' | 'miss' | 'set' | 'fill';
}

/** Far more than any real theme takes. Macros that call each other can make the number of paths explode. */
const MOST_STEPS = 200_000;

/** The state of one walk through a template and all that it calls, taking every branch. */
export class Flow {
  readonly survey: Survey;
  template: Template;
  variables: Map<string, Value>;
  doubts = NO_DOUBTS;
  caller: Call | undefined;

  /** Variables that will exist by the time that the expression at hand is evaluated. */
  lateVariables: ReadonlySet<string> | undefined;
  /** Each use of a variable in order, so that a loop can tell whether its next turn may differ. */
  readonly uses: Use[] = [];
  steps = 0;
  readonly unread = new Set<Unread>();
  readonly inlineMacros = new Map<string, Macro>();
  readonly blocks: Block[] = [];
  readonly running: (Template | MacroDefinition | Block)[] = [];
  /** What a recursive macro has passed to itself, by position. */
  readonly argumentsSeen = new Map<MacroDefinition, Set<unknown>[]>();
  readonly templates = new Set<Template>();

  constructor(survey: Survey, template: Template, variables: Iterable<[string, Value]>) {
    this.survey = survey;
    this.template = template;
    this.variables = new Map(variables);
  }

  get isExhausted(): boolean {
    return this.steps > MOST_STEPS;
  }

  mayHaveDefined(name: string, kind: 'variable' | 'macro'): boolean {
    if (this.isExhausted) return this.survey.catalogue.defines(name, kind);
    return [...this.unread].some((defines) => defines(name, kind));
  }

  placeOf({ start, end }: Span): Place {
    return this.template.source.at(start, end - start);
  }

  trailOf(span: Span): Trail {
    return { place: this.placeOf(span), caller: this.caller };
  }

  /** Runs statements that may be of another template. */
  enter(template: Template, statements: readonly Statement[], caller = this.caller): Output {
    const outer = { template: this.template, caller: this.caller };
    Object.assign(this, { template, caller });
    this.templates.add(template);
    const output = this.survey.run(statements, this);
    Object.assign(this, outer);
    return output;
  }

  /** Runs `work` with some variables bound, and then gives them back what they held. */
  binding<Result>(bindings: readonly (readonly [string, Value | undefined])[], work: () => Result): Result {
    const outer = bindings.map(([name]) => [name, this.variables.get(name)] as const);
    this.#bind(bindings);
    const result = work();
    this.#bind(outer);
    return result;
  }

  /** Notes that what follows depends on a condition. */
  dependOn(condition: Value): void {
    if (!isInDoubt(condition)) return;
    const misses = condition.lapses.map(({ miss }) => miss);
    this.doubts = {
      count: this.doubts.count + 1,
      ofVariables: this.doubts.ofVariables || misses.some(({ kind }) => kind === 'variable'),
      tested: [...this.doubts.tested, ...misses.map(({ name }) => name)],
    };
  }

  #bind(bindings: readonly (readonly [string, Value | undefined])[]): void {
    for (const [name, value] of bindings) {
      if (value === undefined) this.variables.delete(name);
      else this.variables.set(name, value);
    }
  }
}

/** Whether a test of the value asks for something that this site leaves out or turns off. */
export function isInDoubt(value: Value): boolean {
  if (isVoid(value) || value.isOpen || value.isDoubtful) return true;
  return value.isSetting && value.shapes.length === 0 && value.reals.every((one) => one === false);
}
