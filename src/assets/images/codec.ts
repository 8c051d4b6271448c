import { createHash } from 'node:crypto';
import { Fault, messageOf } from '../../base/diagnostics/fault.js';
import { CopyEncoder } from './copy-encoder.js';
import { SETTINGS } from './encoding.js';
import { isAnimated, isAnimatedAvif, svgSize } from './pass-through.js';
import type { Picture, Variant } from './picture.js';
import { isDrawing, planVariants } from './variants.js';

export type SharpModule = typeof import('sharp');

/** Everything that is asked of sharp. It gets bytes, never paths: it would cache files by their name. */
export class Codec {
  readonly #sharp: SharpModule['default'];

  constructor(module: SharpModule) {
    this.#sharp = module.default;
  }

  hash(bytes: Buffer): string {
    const recipe = JSON.stringify([SETTINGS, this.#sharp.versions.sharp, this.#sharp.versions.vips]);
    return createHash('sha256').update(recipe).update(bytes).digest('hex').slice(0, 32);
  }

  async describe(path: string, bytes: Buffer): Promise<Picture> {
    if (/\.svg$/i.test(path)) return { ...svgSize(bytes), variants: [] };
    if (isAnimatedAvif(bytes)) return { variants: [] };
    const metadata = await this.#decode(path, bytes, () => this.#sharp(bytes, SETTINGS.input).metadata());
    const { width, height } = metadata.autoOrient;
    const variants = isAnimated(bytes, metadata)
      ? []
      : planVariants({ path, hash: this.hash(bytes), isDrawing: isDrawing(bytes, metadata) }, metadata);
    return { width, height, variants };
  }

  encode(variant: Variant, bytes: Buffer): Promise<Buffer> {
    return this.#decode(variant.original.path, bytes, () => new CopyEncoder(this.#sharp, variant, bytes).encode());
  }

  async #decode<Result>(path: string, bytes: Buffer, use: () => Promise<Result>): Promise<Result> {
    try {
      return await use();
    } catch (cause) {
      const [message, hint] = explain(bytes, messageOf(cause));
      throw new Fault('invalid-image', message, { at: path, hint, cause });
    }
  }
}

function explain(bytes: Buffer, reason: string): [message: string, hint: string] {
  const head = bytes.toString('latin1', 0, 32);
  if (head === '') return ['This picture is an empty file.', 'Replace it, or remove it.'];
  if (head.startsWith('version https://git-lfs')) {
    return ['This is a Git LFS pointer, not the picture itself.', 'Fetch the picture with: git lfs pull'];
  }
  if (head.startsWith('ftyphei', 4)) return ['This picture is in HEIC format.', 'Export it as JPEG or PNG.'];
  if (reason.includes('pixel limit')) return ['This picture has too many pixels.', 'Scale it below 268 megapixels.'];
  const detail = reason.split('\n')[0]?.replace(/^Input buffer (?:has|contains) |:\s*$/g, '');
  return [`This picture is damaged or of an unknown kind (${detail}).`, 'Save it again from an image editor.'];
}
