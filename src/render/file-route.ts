// The routes whose bytes come from a file or a tool, and not from a template.

export const RESIZED_PATH = '/resized/';

export interface Located {
  /** The route's site path. */
  readonly path: string;
}

/** A file that is published as it is. */
export interface CopiedRoute extends Located {
  readonly type: 'copy';
  readonly source: string;
  /** Anything that the site itself has at that path overrides a theme's file. */
  readonly fromTheme: boolean;
}

/** A compiled style sheet or script, or a file that one refers to. */
export interface BundleRoute extends Located {
  readonly type: 'bundle';
  readonly content: Uint8Array;
  /** The file that the theme lists. */
  readonly source: string;
}

/** A resized picture. */
export interface ImageRoute extends Located {
  readonly type: 'image';
  /** Resolves to the path of the encoded file. */
  encode(): Promise<string>;
}

/** A file of the search index. */
export interface SearchRoute extends Located {
  readonly type: 'search';
  readonly content: Uint8Array;
}

export const ASSETS_PATH = '/assets/';
