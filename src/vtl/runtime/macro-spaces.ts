import type { Settings } from '../settings/settings.js';
import type { Macro, MacroSpace, Program } from './program.js';

type Macros = Map<string, Macro>;

/** The macros that outlast a render. */
export interface LastingMacros {
  readonly library: Macros;
  /** The macros that are defined inline, which Velocity shares between templates. None are kept where renders are isolated. */
  readonly shared: Macros | undefined;
}

const NONE: readonly Macro[] = [];

export function macroSpace(settings: Settings, lasting: LastingMacros): MacroSpace {
  return settings.inlineIsLocal ? new LocalMacros(settings, lasting.library) : new GlobalMacros(settings, lasting);
}

/** The namespace whose macros may override others, and to which `#evaluate` adds its own. */
export function renderingNamespace({ outermostOverrides }: Settings, programs: readonly Program[]): string | undefined {
  return programs.at(outermostOverrides ? 0 : -1)?.namespace;
}

/** Every inline macro can be called from everywhere, and the first definition of a name stands. */
class GlobalMacros implements MacroSpace {
  readonly #settings: Settings;
  readonly #lasting: LastingMacros;
  #inline: Macros | undefined;

  constructor(settings: Settings, lasting: LastingMacros) {
    this.#settings = settings;
    this.#lasting = lasting;
    this.#inline = lasting.shared;
  }

  define({ macros }: Program): readonly Macro[] {
    if (macros.length === 0 || !this.#settings.inlineAllowed) return NONE;
    const inline = (this.#inline ??= new Map());
    for (const macro of macros) if (this.#mayDefine(macro, inline)) inline.set(macro.node.name, macro);
    return macros.filter((macro) => !this.#settings.inlineReplaces && inline.get(macro.node.name) !== macro);
  }

  #mayDefine({ node }: Macro, inline: Macros): boolean {
    const { library, shared } = this.#lasting;
    const isTaken = inline.has(node.name) || (shared !== undefined && library.has(node.name));
    return !isTaken || this.#settings.inlineReplaces;
  }

  find(name: string): Macro | undefined {
    return this.#inline?.get(name) ?? this.#lasting.library.get(name);
  }

  names(): string[] {
    return [...(this.#inline?.keys() ?? []), ...this.#lasting.library.keys()];
  }
}

/** With `inline.local.scope`, a template's macros are its own, and those of the libraries that it calls. */
class LocalMacros implements MacroSpace {
  readonly #settings: Settings;
  readonly #library: Macros;
  readonly #byTemplate = new Map<string | undefined, Macros>();
  /** The templates that were read by `#parse`, latest first. Their macros are searched last. */
  #parsed: Macros[] | undefined;

  constructor(settings: Settings, library: Macros) {
    this.#settings = settings;
    this.#library = library;
  }

  define({ macros, namespace, source }: Program): readonly Macro[] {
    const own = this.#byTemplate.get(namespace) ?? new Map<string, Macro>();
    this.#byTemplate.set(namespace, own);
    if (this.#settings.inlineAllowed) for (const macro of macros) own.set(macro.node.name, macro);
    if (this.#parsed === undefined) this.#parsed = [];
    else if (namespace === source.path) this.#parsed = [own, ...this.#parsed.filter((other) => other !== own)];
    return NONE;
  }

  find(name: string, from: string | undefined, programs: readonly Program[]): Macro | undefined {
    const rendering = renderingNamespace(this.#settings, programs);
    const { followsGuide, inlineReplaces } = this.#settings;
    const override =
      (from === undefined && followsGuide) || inlineReplaces ? this.#byTemplate.get(rendering) : undefined;
    return (
      override?.get(name) ??
      this.#byTemplate.get(from)?.get(name) ??
      this.#library.get(name) ??
      this.#parsed?.find((macros) => macros.has(name))?.get(name)
    );
  }

  names(): string[] {
    return [...this.#byTemplate.values(), this.#library].flatMap((macros) => [...macros.keys()]);
  }
}
