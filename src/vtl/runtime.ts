import { Fault, messageOf } from '../base/diagnostics/fault.js';
import { type Place, SourceText } from '../base/diagnostics/source-text.js';
import { type CompileOptions, compileProgram } from './compiler/compile.js';
import { literalsOf } from './compiler/evaluated-text.js';
import { isStackOverflow, ParseError, RenderError, ValueError } from './errors.js';
import { FileCache } from './loading/file-cache.js';
import { Libraries } from './loading/libraries.js';
import { type HostLoader, memoryLoader } from './loading/loader.js';
import { describeMacro, type MacroInfo } from './runtime/macro-info.js';
import { type LastingMacros, macroSpace } from './runtime/macro-spaces.js';
import type { MemberHook } from './runtime/member-hook.js';
import type { Environment, Program, UndefinedHint } from './runtime/program.js';
import { type RenderOptions, renderProgram } from './runtime/run-program.js';
import type { RootValues } from './runtime/scopes.js';
import { Variables } from './runtime/variables.js';
import type { Dialect } from './settings/definitions.js';
import { type DialectChoice, newestOf, oneDialect } from './settings/dialects.js';
import { type Properties, readSettings, type Settings } from './settings/settings.js';
import type { MacroCall, Print, Statement } from './syntax/ast.js';
import { otherDialectHint } from './syntax/other-dialect.js';
import { parse, parseLoneCall, type ParseOptions, type SourceRange } from './syntax/parse.js';
import type { Markup } from './values/markup.js';

export interface RuntimeOptions {
  readonly dialect?: Dialect;
  readonly dialects?: DialectChoice;
  /** Given as a SourceText, a bad value is shown with its line. */
  readonly properties?: Properties | SourceText;
  readonly loader?: HostLoader;
  /** Lets templates read the fields of class instances. */
  readonly publicFields?: boolean;
  /** An inline macro lasts for one render, and may override a library's. Each file is read once. */
  readonly isolateRenders?: boolean;
  readonly hintForUndefined?: UndefinedHint;
  readonly memberHook?: MemberHook;
}

export interface Template {
  readonly source: SourceText;
  readonly ast: readonly Statement[];
  render(context: RootValues, options?: RenderOptions): string;
}

/** One macro call or reference that was written in another kind of file. It renders with escaping on. */
export interface Call {
  readonly ast: MacroCall | Print;
  render(context: RootValues, options?: { readonly body?: Markup } & Pick<RenderOptions, 'output' | 'report'>): string;
}

/** The engine as the rest of vsite sees it. */
export class Runtime {
  /** The settings of the main dialect. `settingsOf` gives those of a file. */
  readonly settings: Settings;
  readonly loader: HostLoader;
  readonly #files: FileCache;
  readonly #libraries: Libraries;
  readonly #macros: LastingMacros;
  readonly #environment: Environment;
  readonly #dialects: DialectChoice;
  readonly #properties: Properties | SourceText | undefined;
  readonly #settingsByDialect = new Map<Dialect, Settings>();
  readonly #programs = new WeakMap<SourceText, Program | ParseError>();
  /** The version of each file whose inline macros are being shared. */
  readonly #current = new Map<string, Program>();

  constructor({
    dialect = '1.7',
    dialects = oneDialect(dialect, (other) => `To use it, give the engine the option dialect: '${other}'.`),
    properties,
    loader = memoryLoader({}),
    publicFields = false,
    isolateRenders = false,
    hintForUndefined,
    memberHook,
  }: RuntimeOptions = {}) {
    this.#dialects = dialects;
    this.#properties = properties;
    const settings = (this.settings = this.#settingsFor(dialect));
    const trustedSeconds = isolateRenders ? Infinity : settings.loaderCache ? settings.loaderCheckSeconds : 0;
    this.loader = loader;
    this.#files = new FileCache(loader, trustedSeconds);
    this.#libraries = new Libraries(settings, this.#files, (source) => this.#compile({ source, namespace: undefined }));
    this.#macros = {
      library: this.#libraries.macros,
      shared: isolateRenders ? undefined : new Map(),
    };
    this.#environment = {
      settings,
      publicFields,
      variables: new Variables(),
      hintForUndefined,
      memberHook,
      program: (name, from) => this.#programOf(this.#files.require(name, from)),
      text: (name, from) => this.#files.require(name, from).text,
      nameBelow: (name, from) => loader.nameBelow?.(name, from),
      compileCode: (code, at, namespace, settings) => {
        const source = new SourceText(at.source.path.replace(/(?: \(#evaluate\))?$/, ' (#evaluate)'), String(code));
        return this.#compile({ source, settings, namespace, literal: literalsOf(code) });
      },
    };
  }

  settingsOf(source: SourceText): Settings {
    return this.#settingsFor(this.#dialects.of(source));
  }

  /** Later libraries override earlier ones, macro by macro. Those of `velocimacro.library` override them all. */
  addLibrary(source: SourceText): void {
    this.#libraries.add(source);
  }

  /** The libraries' macros. */
  macros(): MacroInfo[] {
    this.#loadLibraries();
    return Array.from(this.#macros.library.values(), ({ node, place }) =>
      describeMacro(node, place, this.settings.bodyName),
    );
  }

  /** A template from the loader, or undefined if it has none of that name. */
  template(name: string): Template | undefined {
    this.#loadLibraries();
    const source = loading(() => this.#files.find(name));
    return source && this.#templateOf(this.#programOf(source));
  }

  /** Like `template`, but a missing one is a RenderError. */
  requireTemplate(name: string): Template {
    this.#loadLibraries();
    return this.#templateOf(this.#programOf(loading(() => this.#files.require(name))));
  }

  /** With a `range`, only that part is the template; places still count in the whole source. */
  compile(source: SourceText, range?: SourceRange): Template {
    this.#loadLibraries();
    return this.#templateOf(this.#compile({ source, namespace: source.path }, range));
  }

  /** `text` is `#name(args)`, `#@name(args)` or a reference, and stands at `at`. Its strings are data, and its arguments may be named. */
  compileCall(text: string, at: Place): Call {
    this.#loadLibraries();
    const { source } = at;
    const settings = this.settingsOf(source);
    const signatureOf = (name: string): MacroInfo | undefined => {
      const macro = this.#macros.library.get(name);
      return macro && describeMacro(macro.node, macro.place);
    };
    const ast = this.#parse(source, settings, (options) => parseLoneCall(text, at, options, signatureOf));
    const hasHostBody = ast.type === 'call' && ast.body !== undefined;
    const options = {
      source,
      settings,
      namespace: source.path,
      hasHostBody,
      literal: (literal: string): string => literal,
    };
    // The body is finished markup, so the macro finds it in a variable rather than in a block.
    const program = compileProgram(
      this.#environment,
      [ast.type === 'call' ? { ...ast, body: undefined } : ast],
      options,
    );
    return {
      ast,
      render: (context, { body, ...options } = {}) => {
        const variables = body && { [this.settings.bodyName]: body };
        return this.#render(program, context, { ...options, escape: true, variables });
      },
    };
  }

  #templateOf(program: Program): Template {
    const { source, ast } = program;
    return { source, ast, render: (context, options = {}) => this.#render(program, context, options) };
  }

  #render(program: Program, context: RootValues, options: RenderOptions): string {
    if (this.settings.reloadLibraries) this.#loadLibraries();
    return renderProgram(this.#environment, macroSpace(this.settings, this.#macros), program, context, options);
  }

  #loadLibraries(): void {
    loading(() => this.#libraries.refresh(), 'velocimacro.library: ');
  }

  #programOf(source: SourceText): Program {
    let program = this.#programs.get(source);
    if (program === undefined) {
      try {
        program = this.#compile({ source, namespace: source.path });
        this.#retireOlderVersion(program);
      } catch (thrown) {
        if (!(thrown instanceof ParseError)) throw thrown;
        program = thrown;
      }
      this.#programs.set(source, program);
    }
    if (program instanceof ParseError) throw program;
    return program;
  }

  /** Otherwise the macros of an edited file would lose to their own earlier definitions. */
  #retireOlderVersion(program: Program): void {
    const { shared } = this.#macros;
    for (const macro of this.#current.get(program.source.path)?.macros ?? []) {
      if (shared?.get(macro.node.name) === macro) shared.delete(macro.node.name);
    }
    this.#current.set(program.source.path, program);
  }

  #settingsFor(dialect: Dialect): Settings {
    let settings = this.#settingsByDialect.get(dialect);
    if (settings === undefined) {
      settings = readSettings(this.#properties, { dialect, propertyNames: newestOf(this.#dialects) });
      this.#settingsByDialect.set(dialect, settings);
    }
    return settings;
  }

  #parse<Result>(source: SourceText, settings: Settings, rule: (options: ParseOptions) => Result): Result {
    const { library, shared } = this.#macros;
    const isMacro = (name: string): boolean => library.has(name) || shared?.has(name) === true;
    const parseAgain = (options: ParseOptions): Result => rule({ ...options, isMacro });
    const hintFor: ParseOptions['hintFor'] = (failure) => {
      const other = this.#settingsFor(settings.dialect === '2' ? '1.7' : '2');
      return otherDialectHint({ failure, settings, parseAgain }, other, (dialect) =>
        this.#dialects.howToChoose(dialect, source),
      );
    };
    const usesBody = (name: string): boolean | undefined => {
      const macro = library.get(name);
      return macro && describeMacro(macro.node, macro.place, settings.bodyName).usesBody;
    };
    return rule({ settings, isMacro, usesBody, hintFor });
  }

  #compile(options: Omit<CompileOptions, 'settings'> & { settings?: Settings }, range?: SourceRange): Program {
    const { source, settings = this.settingsOf(source), namespace, literal } = options;
    const ast = this.#parse(source, settings, (parseOptions) => parse(source, range, parseOptions));
    try {
      return compileProgram(this.#environment, ast, { source, settings, namespace, literal });
    } catch (thrown) {
      if (!isStackOverflow(thrown)) throw thrown;
      throw new ParseError('The template nests too deeply to be compiled.', {
        at: source.at(range?.start ?? 0),
      });
    }
  }
}

/** Outside a render, a loader's failure has no directive to point at. */
function loading<Result>(work: () => Result, prefix = ''): Result {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Fault) throw thrown;
    const hint = thrown instanceof ValueError ? thrown.hint : undefined;
    throw new RenderError(prefix + messageOf(thrown), { hint, cause: thrown });
  }
}
