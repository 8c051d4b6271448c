import { suggest } from '../../base/diagnostics/fix.js';
import { didYouMean } from '../../base/diagnostics/nearest-name.js';
import { SourceText } from '../../base/diagnostics/source-text.js';
import { ValueError } from '../errors.js';
import type { HostLoader } from './loader.js';

interface Entry {
  readonly source: SourceText;
  readonly version: string | number | undefined;
  readonly checkedAt: number;
}

/** Reads files through a loader. While a file is unchanged it is the same SourceText, so it is compiled only once. */
export class FileCache {
  readonly #loader: HostLoader;
  readonly #trustedMilliseconds: number;
  readonly #entries = new Map<string, Entry>();

  /** A file is not looked at again for `trustedSeconds`. */
  constructor(loader: HostLoader, trustedSeconds: number) {
    this.#loader = loader;
    this.#trustedMilliseconds = trustedSeconds * 1000;
  }

  find(name: string): SourceText | undefined {
    const known = this.#entries.get(name);
    const trusted = this.#trustedMilliseconds;
    if (known && trusted > 0 && (trusted === Infinity || Date.now() - known.checkedAt < trusted)) return known.source;

    checkInsideRoot(name);
    const version = this.#loader.version?.(name);
    const source = known && version !== undefined && version === known.version ? known.source : this.#read(name, known);
    if (source === undefined) this.#entries.delete(name);
    else this.#entries.set(name, { source, version, checkedAt: Date.now() });
    return source;
  }

  /** `from` is the file in which the name is written. */
  require(name: string, from?: SourceText): SourceText {
    const source = (from && this.#loader.readRelative?.(name, from)) ?? this.find(name);
    if (source !== undefined) return source;
    const names = this.#loader.names?.() ?? [];
    const elsewhere = names.find((other) => other.endsWith(`/${name}`) || other === `${name}.vm`);
    const hint = elsewhere === undefined ? didYouMean(name, names) : suggest({ wrong: name, right: elsewhere });
    throw new ValueError(
      `Cannot find "${name}".`,
      hint ?? 'Names count from the template root, not from this file.',
      'missing-template',
    );
  }

  #read(name: string, known: Entry | undefined): SourceText | undefined {
    const found = this.#loader.read(name) ?? undefined;
    const source = typeof found === 'string' ? new SourceText(name, found) : found;
    return known && source?.text === known.source.text && source.path === known.source.path ? known.source : source;
  }
}

/** Checked here so that even the simplest loader is safe from `..`. */
function checkInsideRoot(name: string): void {
  let depth = 0;
  for (const part of name.split(/[\\/]/)) {
    depth += part === '..' ? -1 : part === '.' || part === '' ? 0 : 1;
    if (depth < 0)
      throw new ValueError(
        `"${name}" is outside the template root.`,
        `Names count from that root, never from the current file, so leave out "../". A file outside it has to be moved in.`,
      );
  }
}
