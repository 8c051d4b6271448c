import { SourceText } from '../base/diagnostics/source-text.js';
import type { Loader } from './loading/loader.js';
import { Runtime, type Template as HostTemplate } from './runtime.js';
import type { Dialect } from './settings/definitions.js';
import type { Properties } from './settings/settings.js';

export interface EngineOptions {
  /** The version of Velocity that the templates are written for: `'1.7'`, the default, or `'2'`. */
  readonly dialect?: Dialect;
  /** Velocity's properties by their own names, or the text of a `velocity.properties` file. */
  readonly properties?: Properties;
  /** Finds the files for `render`, `#parse`, `#include` and macro libraries. */
  readonly loader?: Loader;
  /** Escapes data for HTML and XML, and leaves what the template's author typed alone. Off by default. */
  readonly escape?: boolean;
  /** Lets templates read the fields of class instances, as well as their methods and accessors. Off by default. */
  readonly publicFields?: boolean;
}

/** The variables of a render: the object's own properties. A render never changes them. */
export type Context = object;

/** A template that was parsed and compiled once. */
export interface Template {
  render(context?: Context): string;
}

/** Renders VTL as Apache Velocity does. Its methods are synchronous, and throw ParseError or RenderError. */
export class Engine {
  readonly #runtime: Runtime;
  readonly #escape: boolean;

  constructor({ dialect, properties, loader, escape = false, publicFields }: EngineOptions = {}) {
    this.#runtime = new Runtime({ dialect, properties, loader, publicFields });
    this.#escape = escape;
  }

  /** Renders the loader's template of this name. */
  render(name: string, context?: Context): string {
    return this.#render(this.#runtime.requireTemplate(name), context);
  }

  renderString(text: string, context?: Context): string {
    return this.compile(text).render(context);
  }

  compile(text: string): Template {
    const template = this.#runtime.compile(new SourceText('(template)', text));
    return { render: (context) => this.#render(template, context) };
  }

  #render(template: HostTemplate, context: Context = {}): string {
    const variables = (context instanceof Map ? Object.fromEntries(context) : context) as Record<string, unknown>;
    return template.render(variables, { escape: this.#escape });
  }
}
