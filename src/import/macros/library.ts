// The macros of `theme/macros/imported.vm`, which stand for the old site's shortcodes and includes.
import { join } from 'node:path';
import { ignore } from '../../base/diagnostics/diagnostic.js';
import { readText } from '../../base/text-files.js';
import { listFiles } from '../../content/files.js';
import { BUNDLED_THEMES } from '../../theme/layers.js';
import { DIRECTIVES } from '../../vtl/host.js';
import { type Argument, call, capitalize } from '../markdown/forms.js';

export const MACRO_FILE = 'theme/macros/imported.vm';

/** A shortcode, a tag or an include, as a page uses it. */
export interface Shortcode {
  readonly name: string;
  readonly positional: readonly Argument[];
  readonly named: ReadonlyMap<string, Argument>;
  /** Already converted. */
  readonly body?: string;
}

/** Gives the VTL variable, without its `$`, of an argument's name or position. */
export type Variables = (argument: string | number) => string;

export interface MacroSource {
  /** What the macro was made from, such as `the Hugo shortcode "map"`. */
  readonly origin: string;
  /** The macro's body in VTL. Undefined where it is left to be filled in. */
  readonly translate?: (variables: Variables) => string | undefined;
  /** The shortcode's template, if that is written in Markdown. */
  readonly markdown?: string;
}

interface Macro {
  readonly name: string;
  readonly origin: string;
  readonly body: string | undefined;
  /** In order, without the macro's name before them. */
  readonly parameters: string[];
  /** The first parameter that was given a picture's name. */
  picture?: string;
}

export function isPictureName(value: Argument): boolean {
  return /^\S+\.(?:png|jpe?g|gif|webp|avif|svg)$/i.test(String(value));
}

function camelCase(text: string): string {
  const words = text.match(/[A-Za-z\d]+/g) ?? ['value'];
  const joined = words.map(capitalize).join('');
  return /^\d/.test(joined) ? `n${joined}` : joined[0]!.toLowerCase() + joined.slice(1);
}

function parameterOf(argument: string | number): string {
  return typeof argument === 'number' ? `arg${argument + 1}` : camelCase(argument);
}

export class MacroLibrary {
  readonly #byOrigin = new Map<string, Macro>();
  readonly #names = bundledMacroNames();

  /** The names of all macros, with those of the bundled themes. */
  get names(): ReadonlySet<string> {
    return this.#names;
  }

  /** Whether the shortcode has a working macro. */
  isTranslated(name: string, source: MacroSource): boolean {
    return (
      (this.#byOrigin.get(source.origin)?.body ?? source.translate?.((argument) => name + String(argument))) !==
      undefined
    );
  }

  /** Defines the shortcode's macro at its first use, and gives a call of it. */
  call({ name, positional, named, body }: Shortcode, source: MacroSource): string {
    const macro = this.#byOrigin.get(source.origin) ?? this.#define(name, source);
    const given = new Map([...positional.entries(), ...named].map(([key, value]) => [parameterOf(key), value]));
    for (const parameter of given.keys()) if (!macro.parameters.includes(parameter)) macro.parameters.push(parameter);
    macro.picture ??= [...given].find(([, value]) => isPictureName(value))?.[0];
    const inOrder = positional.filter((_, index) => macro.parameters[index] === parameterOf(index));
    const byPosition = inOrder.length === positional.length ? inOrder : [];
    return call(macro.name, byPosition, body, new Map([...given].slice(byPosition.length)));
  }

  /** Undefined where no page needs a macro. */
  toFile(): string | undefined {
    return this.#byOrigin.size === 0 ? undefined : Array.from(this.#byOrigin.values(), definitionOf).join('\n');
  }

  #define(written: string, { origin, translate }: MacroSource): Macro {
    let name = camelCase(written);
    while (this.#names.has(name) || RESERVED.has(name)) name = `old${capitalize(name)}`;
    this.#names.add(name);
    const parameters: string[] = [];
    const body = translate?.((argument) => {
      if (!parameters.includes(parameterOf(argument))) parameters.push(parameterOf(argument));
      return name + capitalize(parameterOf(argument));
    });
    const isPositional = (parameter: string): boolean => /^arg\d+$/.test(parameter);
    const ordered = [...parameters.filter(isPositional).sort(), ...parameters.filter((it) => !isPositional(it))];
    const macro: Macro = { name, origin, body, parameters: body === undefined ? [] : ordered };
    this.#byOrigin.set(origin, macro);
    return macro;
  }
}

const RESERVED = new Set([...DIRECTIVES.keys(), 'end', 'else', 'elseif', 'if', 'set', 'macro']);

/** Until someone fills it in, a macro shows its body, and the arguments that look like a picture, a text or a link. */
function placeholderOf({ name, parameters, picture }: Macro): string {
  const variableOf = (pattern: RegExp): string | undefined => {
    const parameter = parameters.find((it) => pattern.test(it));
    return parameter && name + capitalize(parameter);
  };
  const [alt, link] = [variableOf(/alt$/i), variableOf(/^(?:href|link|url)$/)];
  const text = variableOf(/^(?:text|content|caption|title|name|label|quote)$/);
  const source = picture && name + capitalize(picture);
  const image =
    source === undefined ? '' : `#if($${source})#picture($${source} "${alt === undefined ? '' : `$!${alt}`}")#{end}`;
  const shown = image + (text === undefined ? '' : `$!{${text}} `);
  return `${link === undefined || link === source ? shown : `#if($${link})<a href="$${link}">${shown || `$${link}`}</a> #{end}`}$!bodyContent`;
}

/** A quiet reference makes a parameter optional, so each one that the body does not print stands in a comment. */
function definitionOf(macro: Macro): string {
  const { name, origin, parameters, body = placeholderOf(macro) } = macro;
  const variables = parameters.map((parameter) => name + capitalize(parameter));
  const unused = variables.filter((variable) => !new RegExp(`(?:\\$!\\{?|#if\\(\\$)${variable}\\b`).test(body));
  const comment = unused.length === 0 ? '' : `<!-- ${unused.map((variable) => `$!${variable}`).join(' ')} -->`;
  const purpose = macro.body === undefined ? `TODO: write the HTML of ${origin}.` : `Stands for ${origin}.`;
  const head = [name, ...variables.map((variable) => `$${variable}`)].join(' ');
  return `#**\n * ${purpose.replaceAll('*#', '* #')}\n *#\n#macro(${head})\n${comment}${body}##\n#end\n`;
}

function bundledMacroNames(): Set<string> {
  const libraries = listFiles(join(BUNDLED_THEMES), { dotfiles: false }, ignore).filter(({ name }) =>
    /^(?:default|docs)\/(?:macros\/.*|VM_global_library)\.vm$/.test(name),
  );
  const definitions = libraries.flatMap(({ path }) => [...readText(path).text.matchAll(/^#macro\((\w+)/gm)]);
  return new Set(definitions.map(([, name]) => name!));
}
