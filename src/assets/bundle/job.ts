import type { Report } from '../../base/diagnostics/diagnostic.js';
import type { Place } from '../../base/diagnostics/source-text.js';
import type { Config } from '../../config/config.js';
import type { Theme } from '../../theme/theme.js';
import type { AssetFiles } from './asset-files.js';

/** What the steps share while they compile one listed file. */
export interface Job {
  readonly config: Config;
  readonly theme: Theme;
  readonly assets: AssetFiles;
  /** As `theme.json` lists it. */
  readonly name: string;
  readonly at: Place;
  readonly hasSourceMaps: boolean;
  /** The files that the result depends on. The steps add to it, also when they fail. */
  readonly inputs: Set<string>;
  /** Folders in which any new or changed file may change the result. */
  readonly scannedFolders: Set<string>;
  readonly report: Report;
}

/** A style sheet on its way from Sass through PostCSS to esbuild. */
export interface Styles {
  readonly css: string;
  /** As JSON, with `file:` URLs as its sources. Undefined while the text is that of the file. */
  readonly map?: string;
}
