const IMAGE_NAME = /\.(?:jpe?g|jfif|png|webp|avif|gif|tiff?|svg)$/i;

export type VariantType = 'image/avif' | 'image/webp' | 'image/jpeg' | 'image/png';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The size is as a viewer shows the picture, after orientation. An SVG may have none. */
export interface Picture extends Partial<Size> {
  /** Narrowest first within each type, and the type to fall back on last. SVG and animated files have none: they are published as they are. */
  readonly variants: readonly Variant[];
}

/** A resized copy of a picture, which may not have been encoded yet. */
export interface Variant extends Size {
  /** Safe in a URL, and different whenever the content is: `pot-1a2b3c4d5e-960.webp`. */
  readonly fileName: string;
  readonly type: VariantType;
  readonly original: Original;
}

export interface Original {
  readonly path: string;
  /** Of the file's bytes and of everything else that shapes its copies. */
  readonly hash: string;
  /** Screenshots and drawings have sharp edges, which need a higher quality than photos do. */
  readonly isDrawing: boolean;
}

export function isImageName(name: string): boolean {
  return IMAGE_NAME.test(name);
}
