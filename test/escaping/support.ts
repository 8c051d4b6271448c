import { SourceText } from '../../src/base/diagnostics/source-text.js';
import { escapingFor } from '../../src/theme/escaping/formats.js';
import { createTools } from '../../src/theme/tools/index.js';
import { Runtime } from '../../src/vtl/host.js';
import { memoryLoader } from '../../src/vtl/index.js';

const TOOLS = createTools({ timeZone: 'UTC', language: 'en' });

/** Compiles a template once. The result renders it as a site would for a file of this format. */
export function compile(format, template: string, files = {}) {
  const runtime = new Runtime({ loader: memoryLoader(files), isolateRenders: true });
  const compiled = runtime.compile(new SourceText('test.vm', template));
  return (context = {}) => {
    const warnings = [];
    const report = ({ code, line, column, message }) => warnings.push(`${code} ${line}:${column} ${message}`);
    return { text: compiled.render({ ...TOOLS, ...context }, escapingFor(format, report)), warnings };
  };
}

export const render = (format, template: string, context = {}, files = {}) => compile(format, template, files)(context);
