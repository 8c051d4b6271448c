import type { Report } from '../../base/diagnostics/diagnostic.js';
import { placeLabel } from '../../base/diagnostics/fault.js';
import { withBudget } from '../values/budget.js';
import { type Output, PageOutput, type ResultOutput } from '../values/output.js';
import { breakable, Jump } from './jumps.js';
import { located, warn } from './problems.js';
import type { CallerWarning, Environment, MacroSpace, Program, Render, Run, Scope } from './program.js';
import { GlobalScope, type RootValues } from './scopes.js';

export interface RenderOptions {
  /** Escapes data for HTML and XML. */
  readonly escape?: boolean;
  /** Takes the result, in place of an output that escapes all data in the same way. */
  readonly output?: ResultOutput;
  /** Takes warnings about likely mistakes. */
  readonly report?: Report;
  /** Laid over the context, which saves copying it. */
  readonly variables?: RootValues;
}

/** Rendering is synchronous, so the innermost render is the one whose template has called the host. */
let currentRender: Render | undefined;
let currentContext: RootValues | undefined;

/** For a hook of the host's: the context that the innermost render was given. */
export function callerContext(): RootValues | undefined {
  return currentContext;
}

/** For a method or an output of the host's: warns at the place in the template that is using it. */
export function warnCaller(problem: CallerWarning): void {
  currentRender?.callerWarnings.push(problem);
}

/** One top-level render. It shares nothing with others, so a getter may start one in the middle of another. */
export function renderProgram(
  environment: Environment,
  macros: MacroSpace,
  program: Program,
  context: RootValues,
  { escape = false, output = new PageOutput(escape), report, variables }: RenderOptions,
): string {
  const { settings } = environment;
  const render: Render = {
    environment,
    macros,
    escape,
    report,
    calls: [],
    programs: [],
    macroDepth: 0,
    parameters: undefined,
    callerWarnings: [],
    lastMiss: undefined,
    unsetNames: undefined,
    orResults: undefined,
  };
  const scope = new GlobalScope(render, context);
  for (const name in variables) scope.set(environment.variables.named(name), variables[name]);
  const control = settings.scopeControls.has('template') ? environment.variables.named('template') : undefined;
  const outer = currentRender;
  const outerContext = currentContext;
  return withBudget(settings, () => {
    try {
      currentRender = render;
      currentContext = context;
      untilJump(() => runProgram(program, scope, output, breakable(program.run, program, control)));
      return output.result();
    } catch (thrown) {
      throw located(thrown, render, program.source.at(program.ast[0]?.start ?? 0));
    } finally {
      currentRender = outer;
      currentContext = outerContext;
    }
  });
}

function untilJump(work: () => void): void {
  try {
    work();
  } catch (thrown) {
    if (!(thrown instanceof Jump)) throw thrown;
  }
}

/** Runs a template, at the top of a render or inside another; `run` is its code, made breakable. */
export function runProgram(program: Program, scope: Scope, output: Output, run: Run): void {
  const { render } = scope;
  for (const { node, place } of render.macros.define(program)) {
    const first = render.macros.find(node.name, program.namespace, render.programs)!.place;
    const where = placeLabel({
      file: first.source.path.replace(/.*[\\/]/, ''),
      ...first.source.position(first.offset),
    });
    warn(render, place, {
      code: 'duplicate-macro',
      message: `This definition of #${node.name} is ignored, because the one at ${where} came first.`,
      hint: 'Give one of them another name.',
    });
  }
  render.programs.push(program);
  try {
    run(scope, output);
  } finally {
    render.programs.pop();
  }
}
