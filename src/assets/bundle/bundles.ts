// The package's public declarations reach these types, so this file must not import those of an optional peer.

/** A file that a bundle consists of. */
export interface BundleFile {
  /** The file's name under `/assets/`, with a hash. */
  readonly name: string;
  readonly content: Uint8Array;
}

/** The theme's bundles, compiled. */
export interface Bundles {
  /** The name of the file that a page links to, by the name in `theme.json`. */
  readonly entries: ReadonlyMap<string, string>;
  /** `source` is the listed file that led to it. */
  readonly files: readonly (BundleFile & { readonly source: string })[];
  /** The names of the assets that are not published, as the bundles take their place. */
  readonly consumed: ReadonlySet<string>;
}
