import type { Metadata, Sharp } from 'sharp';
import { type Encoding, lighterEncodings, SETTINGS, usualEncoding } from './encoding.js';
import type { Size, Variant } from './picture.js';
import { fitsFormat, typeOf } from './variants.js';

type SharpFactory = typeof import('sharp').default;

/** How much heavier than its original a copy may be. */
const MAX_GROWTH = 1.1;
/** The root mean square error, out of 255, above which a drawing shows wrong colours or rough edges. */
const MAX_DRAWING_ERROR = 4.5;

/**
 * Encodes one copy so that it is not much heavier than its original. Its format and address are already in the markup,
 * so only its content can give way. Resizing blends the few colours of an optimised drawing into thousands, and a
 * strongly compressed photo grows at the usual quality.
 */
export class CopyEncoder {
  readonly #sharp: SharpFactory;
  readonly #variant: Variant;
  readonly #original: Buffer;

  constructor(sharp: SharpFactory, variant: Variant, original: Buffer) {
    this.#sharp = sharp;
    this.#variant = variant;
    this.#original = original;
  }

  /** The first candidate that is light enough, or else the lightest. */
  async encode(): Promise<Buffer> {
    let lightest: Buffer | undefined;
    for await (const candidate of this.#candidates()) {
      if (this.#isLightEnough(candidate)) return candidate;
      if (lightest === undefined || candidate.length < lightest.length) lightest = candidate;
    }
    return lightest!;
  }

  async *#candidates(): AsyncGenerator<Buffer> {
    const { type, width, original } = this.#variant;
    yield await this.#apply(usualEncoding(type, original.isDrawing), this.#open(this.#variant));

    const metadata = await this.#sharp(this.#original, SETTINGS.input).metadata();
    const canBeOriginal = typeOf(metadata) === type && isSafeAsCopy(metadata);
    const isResized = metadata.autoOrient.width !== width;
    if (canBeOriginal && !isResized) yield this.#original;
    yield* this.#lighterCandidates(this.#variant);

    // Some drawings are lightest with all their pixels. The markup states the size at which to show them.
    if (canBeOriginal) yield this.#original;
    if (isResized && original.isDrawing && fitsFormat(metadata.autoOrient, type))
      yield* this.#lighterCandidates(metadata.autoOrient);
  }

  /** A photo that gets here was as strongly compressed before. A drawing was not, so it must still look the same. */
  async *#lighterCandidates(size: Size): AsyncGenerator<Buffer> {
    const { type, original } = this.#variant;
    const { data, info } = await this.#open(size).toColourspace('srgb').raw().toBuffer({ resolveWithObject: true });
    const { width, height, channels } = info;
    const pixels = (): Sharp => this.#sharp(data, { raw: { width, height, channels } });
    for (const encoding of lighterEncodings(type, original.isDrawing)) {
      const candidate = await this.#apply(encoding, pixels());
      if (!original.isDrawing || (await differenceOf(pixels(), this.#sharp(candidate))) <= MAX_DRAWING_ERROR)
        yield candidate;
    }
  }

  /** Unless told otherwise, sharp converts to sRGB and drops all metadata, the location with it. */
  #open({ width, height }: Size): Sharp {
    return this.#sharp(this.#original, SETTINGS.input).resize(width, height, { fit: 'fill' });
  }

  async #apply([first, ...rest]: Encoding, image: Sharp): Promise<Buffer> {
    let bytes = await first!(image).toBuffer();
    for (const format of rest) bytes = await format(this.#sharp(bytes)).toBuffer();
    return bytes;
  }

  #isLightEnough(candidate: Buffer): boolean {
    return candidate.length <= this.#original.length * MAX_GROWTH;
  }
}

/** A copy carries no camera data, which ImageMagick keeps in a PNG as text, and is in colours that browsers show alike. */
function isSafeAsCopy({ exif, xmp, iptc, comments = [], space }: Metadata): boolean {
  return !exif && !xmp && !iptc && space !== 'cmyk' && !comments.some(({ keyword }) => /^raw profile/i.test(keyword));
}

/** The root mean square error between two pictures of one size, as they show on grey. */
async function differenceOf(first: Sharp, second: Sharp): Promise<number> {
  const shown = (image: Sharp): Promise<Buffer> =>
    image.flatten({ background: '#808080' }).toColourspace('srgb').raw().toBuffer();
  const [a, b] = await Promise.all([shown(first), shown(second)]);
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += (a[index]! - b[index]!) ** 2;
  return Math.sqrt(sum / a.length);
}
