import type { Pluggable, Processor } from 'unified';
import type { VFile } from 'vfile';
import { error, type Report, warning } from '../../../base/diagnostics/diagnostic.js';
import { Fault, messageOf } from '../../../base/diagnostics/fault.js';
import { type Place, SourceText } from '../../../base/diagnostics/source-text.js';
import type { ParserInput } from './parser.js';

interface Run {
  readonly page: ParserInput;
  /** The plugin that is running, as the user's config names it. */
  plugin: string | undefined;
}

const HINT = 'List each plugin as its imported function, or as [plugin, options].';

/** Runs the user's plugins, and records which is running on which page, so that a failure can name both. */
export class PluginRuns {
  readonly #runs = new WeakMap<VFile, Run>();
  #attaching: string | undefined;

  attach(processor: Processor, key: string, plugins: readonly unknown[]): void {
    plugins.forEach((entry, index) => {
      const plugin: unknown = Array.isArray(entry) ? entry[0] : entry;
      const name = typeof plugin === 'function' && plugin.name !== '' ? ` (${plugin.name})` : '';
      const label = `markdown.${key}[${index}]${name}`;
      this.#announce(processor, label);
      try {
        processor.use([entry as Pluggable]);
      } catch (thrown) {
        throw new Fault('plugin-failed', `${label} is not a plugin: ${messageOf(thrown)}`, {
          hint: HINT,
          cause: thrown,
        });
      }
    });
    this.#announce(processor, undefined);
  }

  /** Calls each plugin with its options. */
  setUp(processor: Processor): void {
    try {
      processor.freeze();
    } catch (thrown) {
      throw new Fault('plugin-failed', `${describe(this.#attaching)} failed to start: ${messageOf(thrown)}`, {
        hint: HINT,
        cause: thrown,
      });
    }
  }

  pageOf(file: VFile): ParserInput {
    return this.#runs.get(file)!.page;
  }

  async process(processor: Processor, file: VFile, page: ParserInput, report: Report): Promise<string> {
    const run: Run = { page, plugin: undefined };
    this.#runs.set(file, run);
    try {
      await processor.process(file);
    } catch (thrown) {
      const at = placeIn(page, thrown) ?? file.path;
      throw new Fault('plugin-failed', `${describe(run.plugin)} failed: ${messageOf(thrown)}`, { at, cause: thrown });
    }
    // A message that says nothing of being fatal is only information.
    for (const message of file.messages.filter(({ fatal }) => fatal != null)) {
      const text = [message.source, message.reason, message.cause && messageOf(message.cause)].filter(Boolean);
      report(
        (message.fatal ? error : warning)('plugin-message', text.join(': '), {
          at: placeIn(page, message) ?? file.path,
        }),
      );
    }
    return String(file);
  }

  /** Adds a step that records which plugin runs next. */
  #announce(processor: Processor, plugin: string | undefined): void {
    processor.use(() => {
      this.#attaching = plugin;
      return (_tree, file) => {
        const run = this.#runs.get(file);
        if (run !== undefined) run.plugin = plugin;
      };
    });
  }
}

function describe(plugin: string | undefined): string {
  return plugin === undefined ? 'The Markdown pipeline' : `The plugin ${plugin}`;
}

/** The place of one of unified's messages. Other errors may have a `line` too, but not in this page. */
function placeIn({ body }: ParserInput, message: unknown): Place | undefined {
  const { reason, line, column } = Object(message) as Partial<VFile['messages'][number]>;
  if (reason === undefined || line === undefined) return undefined;
  return body.placeOf(new SourceText('', body.text).atLine(line, column).offset);
}
