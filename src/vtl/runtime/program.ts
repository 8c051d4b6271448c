import type { DiagnosticCode, WarningCode } from '../../base/diagnostics/codes.js';
import type { Report } from '../../base/diagnostics/diagnostic.js';
import type { Hint } from '../../base/diagnostics/fix.js';
import type { Place, SourceText } from '../../base/diagnostics/source-text.js';
import type { Settings } from '../settings/settings.js';
import type { Expression, MacroDefinition, Reference, Statement } from '../syntax/ast.js';
import type { Markup } from '../values/markup.js';
import type { Output } from '../values/output.js';
import type { MemberHook } from './member-hook.js';
import type { Alternative } from './step-hints.js';
import type { Variable, Variables } from './variables.js';

/** Compiled statements. */
export type Run = (scope: Scope, output: Output) => void;

/** A compiled expression. Null and undefined both stand for Java's null. */
export type Evaluator<Value = unknown> = (scope: Scope) => Value;

/** The variables that can be seen from one point of a render. Scope is dynamic: a macro sees its caller's. */
export interface Scope {
  readonly render: Render;
  /** Undefined if there is no such variable, and null if it holds null. */
  get(variable: Variable): unknown;
  set(variable: Variable, value: unknown): void;
  remove(variable: Variable): void;
  /** The caller's text for the macro parameter of this name, if it is one and is passed by name. */
  argumentSource(variable: Variable): string | undefined;
  /** Why the macro parameter of this name got no value, if it is one and is passed by value. */
  argumentMiss(variable: Variable): Miss | undefined;
  /** For suggestions. */
  names(): string[];
}

/** The variables inside one call of a macro. */
export interface CallScope extends Scope {
  /** Called when the macro returns or fails. */
  end(): void;
}

export interface Argument {
  readonly node: Expression;
  readonly evaluate: Evaluator;
  /** As the caller wrote it. Numbers and booleans have none, as they are not passed by name. */
  readonly source: string | undefined;
  readonly steps: number;
}

/** What is known of a macro call before it runs. */
export interface CallPlan {
  readonly args: readonly Argument[];
  /** Velocity 2 sets `$bodyContent` for the call before it evaluates the arguments, so they cannot read an outer one. */
  readonly argumentsSeeBody: boolean;
}

/** A compiled template. */
export interface Program {
  readonly source: SourceText;
  readonly ast: readonly Statement[];
  readonly run: Run;
  /** Wherever they stand in it: a macro exists as soon as its template is loaded. */
  readonly macros: readonly Macro[];
  /** Names the template whose macros it shares when inline macros are local. A library has none. */
  readonly namespace: string | undefined;
}

export interface Macro {
  readonly node: MacroDefinition;
  readonly place: Place;
  /** Gives the arguments and the body, if there is one, to the parameters. */
  readonly bind: (caller: Scope, call: CallPlan, body: unknown) => CallScope;
  readonly run: Run;
  /** What one call costs. */
  readonly steps: number;
}

/** A macro call, `#parse` or `#evaluate` that is under way. */
export interface ActiveCall {
  readonly label: string;
  readonly place: Place;
}

/** Why a reference had no value. */
export interface Miss {
  readonly reference: Reference;
  readonly place: Place;
  readonly scope: Scope;
  /** The index of the step that gave nothing, or -1 for the variable. */
  readonly step: number;
  /** What that step was applied to. */
  readonly target: unknown;
  /** Null, undefined or NO_MEMBER. */
  readonly result: unknown;
  /** The host's own explanation, if it has given one. */
  readonly problem?: Problem;
}

/**
 * The host's own advice for a path such as `$title` or `$site.author`, or `$url()` for a variable that is written as a call.
 * `variable` reads a variable of the template.
 */
export type UndefinedHint = (path: string, variable: (name: string) => unknown) => Alternative;

/** What templates need from the engine that runs them. */
export interface Environment {
  /** For what is the same in all templates. Each is compiled with the settings of its own dialect. */
  readonly settings: Settings;
  readonly publicFields: boolean;
  readonly variables: Variables;
  readonly hintForUndefined: UndefinedHint | undefined;
  readonly memberHook: MemberHook | undefined;
  /** The two methods below throw if there is no such file. `from` is the file in which the name is written. */
  program(name: string, from: SourceText): Program;
  text(name: string, from: SourceText): string;
  /** As in `HostLoader`. */
  nameBelow(name: string, from: SourceText): string | undefined;
  compileCode(code: string | Markup, at: Place, namespace: string | undefined, settings: Settings): Program;
}

/** The macros that one render can call. */
export interface MacroSpace {
  /** Returns those that were ignored because their name was taken. */
  define(program: Program): readonly Macro[];
  /** `from` is the namespace of the call, and `programs` are the templates being rendered. */
  find(name: string, from: string | undefined, programs: readonly Program[]): Macro | undefined;
  names(): string[];
}

/** The state of one top-level render. */
export interface Render {
  readonly environment: Environment;
  readonly macros: MacroSpace;
  readonly escape: boolean;
  readonly report: Report | undefined;
  /** Outermost first. */
  readonly calls: ActiveCall[];
  /** The template, and those that it is parsing or evaluating. */
  readonly programs: Program[];
  macroDepth: number;
  /** The innermost call of a macro that takes its arguments by value. */
  parameters: Scope | undefined;
  /** What `warnCaller` has been given, until the reference that caused it reports it. */
  readonly callerWarnings: CallerWarning[];
  /** Kept only when there is a `report`, or references are strict. */
  lastMiss: Miss | undefined;
  /** The variables whose `#set` has had no value. Kept only when there is a `report`. */
  unsetNames: Set<string> | undefined;
  /** By the target of a `#set`, such as `$title`: the slip to report if that is printed. Kept only when there is a `report`. */
  orResults: Map<string, PlacedProblem | undefined> | undefined;
}

/** A message, and a hint that may be costly to work out. */
export interface Problem<Code extends DiagnosticCode = WarningCode> {
  readonly code: Code;
  readonly message: string;
  readonly hint?: Hint | (() => Hint | undefined);
  /** The template may be right as it is. The problem is then a warning, although its code is that of an error. */
  readonly isSuspicion?: boolean;
}

export interface PlacedProblem {
  readonly place: Place;
  readonly problem: Problem;
}

/** What a method of the host's says about its own call. */
export interface CallerWarning extends Problem {
  /** Not reported where the call is a condition, since the template then handles the case itself. */
  readonly isSilentInTest?: boolean;
}
