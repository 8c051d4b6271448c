import type { DiagnosticList } from '../../base/diagnostics/diagnostic-list.js';
import { SiteLoader } from '../../build/site-loader.js';
import { usageOf } from '../../theme/macro-usage.js';
import { loadTheme } from '../../theme/theme.js';
import type { MacroInfo } from '../../vtl/host.js';
import { showPath, usesColor } from '../terminal.js';

export async function macrosCommand(dir: string, diagnostics: DiagnosticList): Promise<void> {
  const { report } = diagnostics;
  const config = await new SiteLoader({ dir }).loadConfig(report);
  if (!config) return;
  diagnostics.levels = config.warnings;
  const { runtime } = loadTheme(config, () => undefined, report);
  const macros = runtime.macros().sort((a, b) => (a.name < b.name ? -1 : 1));
  if (macros.length > 0) console.log(macros.map(describe).join('\n\n'));
  else console.log('The theme has no macros. Define them in VM_global_library.vm or in macros/*.vm.');
}

function describe(macro: MacroInfo): string {
  const { doc, place } = macro;
  const { call } = usageOf(macro);
  const where = `${showPath(place.source.path)}:${place.source.position(place.offset).line}`;
  const [heading, footer] = usesColor(process.stdout)
    ? [`\x1b[1m${call}\x1b[0m`, `\x1b[2m${where}\x1b[0m`]
    : [call, where];
  return [heading, ...[...(doc?.split('\n') ?? []), footer].map((line) => `    ${line}`.trimEnd())].join('\n');
}
