// Runs a page's Liquid. What vsite can say itself becomes a reference, a link or a call; the rest becomes its result.
import { posix } from 'node:path';
import {
  type Context,
  type Liquid,
  LiquidError,
  type TagToken,
  type Template,
  type TopLevelToken,
  toValueSync,
} from 'liquidjs';
import { Parsed } from '../../markdown/parsed.js';
import type { Conversion, ImportedPage } from '../../model.js';
import { quote } from '../../notes.js';
import { folderOfName } from '../../source/addresses.js';
import { dig, type Table, textOf } from '../../source/values.js';
import { DEEPEST_INCLUDE, startsUrl } from '../common.js';
import type { Document, JekyllSite } from './documents.js';
import { DroppedLists, LOOP, settleLists } from './dropped-lists.js';
import {
  causeOf,
  JekyllContext,
  makeEngine,
  originOf,
  parseForgivingly,
  relativeUrl,
  takeBody,
} from './liquid-engine.js';
import { markBlock, markLink, settleMarks } from './marks.js';
import { highlight, include, pluginTag, type TagUse } from './tags.js';
import { pageVariable } from './variables.js';

/** What `{% link %}` or `{% post_url %}` names. */
export type FindTarget = (tag: string, name: string) => { url: string; page?: ImportedPage } | undefined;

interface Run {
  readonly document: Document;
  readonly conversion: Conversion | undefined;
  isInCode: boolean;
  isLogic: boolean;
  depth: number;
}

const LOGIC = /^\{%-?\s*(?:if|unless|case|for|tablerow|liquid|cycle)\b/;
const PLAIN_VARIABLE = /^\{\{-?\s*((?:site|page)(?:\.[\w-]+)+)\s*-?\}\}$/;
const ONLY_URL =
  /^\{\{-?\s*(?:"[^"]*"|'[^']*'|site\.(?:base)?url)\s*(?:\|\s*(?:relative_url|absolute_url|prepend:\s*site\.\w+)\s*)*-?\}\}$/;

const STALE_LOOP =
  'This is what a loop gave at the import, so it will not show new posts, pages or data. To keep it current, write the loop in VTL: see "Loops and includes" in `node_modules/vsite/docs/importing.md`.';

export class LiquidConverter {
  readonly #site: JekyllSite;
  readonly #variable: Table;
  readonly #liquid: Liquid;
  readonly #origin: string;
  #run!: Run;

  constructor(site: JekyllSite, variable: Table, findTarget: FindTarget) {
    const { source, config, root } = site;
    this.#site = site;
    this.#variable = variable;
    this.#origin = originOf(config);
    this.#liquid = makeEngine(site);

    const link = ({ name, args, render, conversion }: TagUse): string => {
      const written = render(args).trim();
      const target = findTarget(name, written);
      if (target === undefined)
        conversion?.todo(`${quote(`${name} ${written}`)} names no file of the old site.`, written);
      const url = relativeUrl(target?.url ?? written, config);
      if (!target?.page || !conversion || this.#run.isInCode) return url;
      return markLink(conversion.linkTo(target.page), url);
    };
    const includes = posix.join(root, textOf(config.includes_dir) ?? '_includes');
    for (const name of ['link', 'post_url']) this.#register(name, link);
    for (const name of ['include', 'include_cached']) this.#register(name, (use) => include(use, source, includes));
    this.#register('include_relative', (use) => include(use, source, folderOfName(this.#run.document.file.source)));
    this.#register('highlight', highlight);
  }

  /** With `dropsLists`, loops over the posts are left out, since the page's new layout lists them. */
  convert(document: Document, conversion: Conversion | undefined, dropsLists = false): string {
    const { body } = document.file;
    if (!/\{[{%]/.test(body) || document.data.render_with_liquid === false) return body;
    const run: Run = { document, conversion, isInCode: false, isLogic: false, depth: 0 };
    this.#run = run;
    const { text, templates } = this.#parse(body);
    const variables = { site: this.#variable, page: pageVariable(document), jekyll: { environment: 'production' } };
    const context = new JekyllContext(variables, this.#liquid.options, { sync: true }, { liquid: this.#liquid });
    const parsed = new Parsed(text);
    const lists = dropsLists ? new DroppedLists() : undefined;
    const pieces = templates.map((template, index) => {
      const { begin } = template.token;
      const written = text.slice(begin, templates[index + 1]?.token.begin);
      const isLiquid = /^\{[{%]/.test(written);
      run.isLogic = LOGIC.test(written);
      const dropped = isLiquid ? lists?.replacementOf(written) : undefined;
      if (dropped !== undefined) return dropped;
      run.isInCode = isLiquid && document.isMarkdown && parsed.isCode(begin) && !isIndentedAlone(text, begin);
      const reference = run.isInCode ? undefined : this.#referenceFor(written, variables);
      if (reference !== undefined) return reference;
      const result = this.#renderOrKeep(template, written, context);
      if (!isLiquid || result === written) return result;
      if (/\bsite\.github\.(?!url\b)/.test(written))
        this.#todo(`${quote(written)} needs facts from GitHub, which the import does not fetch.`, result);
      else if (conversion && !run.isInCode && LOOP.test(written) && this.#readsSiteFiles(body))
        conversion.todo(STALE_LOOP, result);
      else if (run.isLogic || (written.startsWith('{{') && !ONLY_URL.test(written)))
        conversion?.changed(`${quote(written.split('\n')[0]!)} was replaced by what it gave at the import.`, result);
      return run.isInCode || !startsUrl(text, begin)
        ? result
        : this.#withoutOrigin(result, text[begin + written.length]);
    });
    return settleMarks(settleLists(pieces.join(''), conversion));
  }

  /** Whether a page reads what changes as the owner goes on writing: posts, collections, terms or data. */
  #readsSiteFiles(body: string): boolean {
    return Array.from(body.matchAll(/\bsite\.(?!time\b|github\b)(\w+)/g)).some(
      ([, key]) => this.#variable[key!] !== this.#site.config[key!],
    );
  }

  #todo(message: string, near: string): void {
    const { conversion, document } = this.#run;
    if (conversion) conversion.todo(message, near);
    else this.#site.source.notes.todo(document.file.source, message);
  }

  /** A link within the site then also works in a preview. */
  #withoutOrigin(url: string, next: string | undefined): string {
    if (this.#origin === '' || !this.#run.conversion || !`${url}/`.startsWith(`${this.#origin}/`)) return url;
    return url.slice(this.#origin.length) || (next === '/' || next === '{' ? '' : '/');
  }

  #referenceFor(written: string, variables: Table): string | undefined {
    const { conversion, document } = this.#run;
    const path = PLAIN_VARIABLE.exec(written)?.[1]!.split('.');
    if (!conversion || !path) return undefined;
    const [root, key = '', ...rest] = path;
    const value = dig(variables, ...path);
    if (root === 'page')
      return key !== 'date' && dig(conversion.page.data, key, ...rest) === value
        ? conversion.value(path, value)
        : undefined;
    if (key === 'data') return conversion.value(path.slice(1), value);
    if (key === 'title' || key === 'description') return conversion.value(path, value);
    const isSetting =
      key !== 'url' && key !== 'baseurl' && key !== 'github' && dig(this.#site.config, key, ...rest) === value;
    return isSetting && document.isMarkdown ? conversion.param([key, ...rest], value) : undefined;
  }

  #renderOrKeep(template: Template, written: string, context: Context): string {
    try {
      return this.#render([template], context);
    } catch (thrown) {
      if (!(thrown instanceof LiquidError)) throw thrown;
      this.#todo(`${quote(written)} could not be run (${causeOf(thrown)}), so it stands as text.`, written);
      return written;
    }
  }

  #render(templates: Template[], context: Context): string {
    return String(toValueSync(this.#liquid.renderer.renderTemplates(templates, context)));
  }

  /** A tag that neither Liquid nor Jekyll has is a plugin's. */
  #parse(original: string): { text: string; templates: Template[] } {
    for (const [, name] of original.matchAll(/\{%-?\s*([A-Za-z][\w-]*)/g))
      if (!Object.hasOwn(this.#liquid.tags, name!) && !/^(?:end|els|when$)/.test(name!))
        this.#register(name!, pluginTag);
    return parseForgivingly(this.#liquid, original, (written, cause) =>
      this.#todo(`The Liquid in ${quote(written)} cannot be read (${cause}), so it stands as text.`, written),
    );
  }

  #register(name: string, convert: (use: TagUse) => string): void {
    const bodies = new WeakMap<TagToken, string | undefined>();
    const useOf = (token: TagToken, context: Context): TagUse => {
      const run = this.#run;
      const render = (template: string, variables: Table = {}): string => {
        if (run.depth >= DEEPEST_INCLUDE * 2) throw new Error('its includes are nested too deeply');
        run.depth++;
        context.push(variables);
        try {
          return this.#render(this.#parse(template).templates, context);
        } finally {
          context.pop();
          run.depth--;
        }
      };
      const body = bodies.get(token);
      const isInMarkdown = run.document.isMarkdown && !run.isInCode;
      return {
        name,
        args: token.args,
        body: body === undefined ? undefined : settleMarks(render(body)),
        conversion: run.conversion,
        isInMarkdown,
        isTopLevel: run.depth === 0 && !run.isLogic,
        trimsAfter: token.trimRight,
        evaluate: (expression) => this.#liquid.evalValueSync(expression, context) as unknown,
        render,
        block: (text) => (isInMarkdown ? markBlock(text) : text),
      };
    };
    this.#liquid.registerTag(name, {
      parse: (token: TagToken, rest: TopLevelToken[]) => void bodies.set(token, takeBody(token, rest)),
      render(this: { token: TagToken }, context: Context) {
        return convert(useOf(this.token, context));
      },
    });
  }
}

/** Liquid runs before Markdown, so a tag that only looks like indented code is not in code. */
function isIndentedAlone(text: string, offset: number): boolean {
  return text.startsWith('{%', offset) && /\n[ \t]*\n[ \t]+$/.test(text.slice(Math.max(0, offset - 40), offset));
}
