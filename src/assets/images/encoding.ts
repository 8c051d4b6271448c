import type { Sharp } from 'sharp';
import type { VariantType } from './picture.js';

/** Sets the output format of a sharp pipeline. */
type Format = (image: Sharp) => Sharp;

/** One way to encode a copy. Each format in it is applied to the result of the one before. */
export type Encoding = readonly Format[];

/** Part of every hash. Raise `revision` with any change that alters the copies and is not itself a setting. */
export const SETTINGS = {
  revision: 2,
  // Many cameras' files draw warnings from the decoder, yet show well.
  input: { failOn: 'error', autoOrient: true },
  webpPhoto: { quality: 80 },
  webpDrawing: { quality: 90, smartSubsample: true },
  jpeg: { quality: 82, progressive: true },
  png: { adaptiveFiltering: true },
  avif: { quality: 55, effort: 3 },
  lowerQualities: [70, 60, 50, 40, 30, 25, 20, 15, 10, 5],
  // mozjpeg is several times slower, and looks better at a low weight.
  lighterJpeg: { mozjpeg: true },
  // Dithering adds noise, which compresses badly.
  palette: { palette: true, dither: 0, compressionLevel: 9 },
  paletteSizes: [256, 16, 4],
} as const;

const losslessWebp: Format = (image) => image.webp({ lossless: true });
const losslessPng: Format = (image) => image.png({ compressionLevel: 9 });
const PALETTES = SETTINGS.paletteSizes.map(
  (colours): Format =>
    (image) =>
      image.png({ ...SETTINGS.palette, colours }),
);

export function usualEncoding(type: VariantType, isDrawing: boolean): Encoding {
  if (type === 'image/png') return [(image) => image.png(SETTINGS.png)];
  if (type === 'image/webp' && isDrawing) return [(image) => image.webp(SETTINGS.webpDrawing)];
  return [lossy(type)];
}

/** What to try where the usual encoding is too heavy, the best looking first. */
export function lighterEncodings(type: VariantType, isDrawing: boolean): Encoding[] {
  if (type === 'image/png') return [[losslessPng], ...PALETTES.map((palette) => [palette])];
  if (type === 'image/webp' && isDrawing)
    return [[losslessWebp], ...PALETTES.map((palette) => [palette, losslessWebp]), [lossy(type)]];
  if (type === 'image/jpeg') {
    const qualities = [SETTINGS.jpeg.quality, ...SETTINGS.lowerQualities];
    return qualities.map((quality) => [(image) => image.jpeg({ ...SETTINGS.lighterJpeg, quality })]);
  }
  const usual = type === 'image/avif' ? SETTINGS.avif.quality : Infinity;
  return SETTINGS.lowerQualities.filter((quality) => quality < usual).map((quality) => [lossy(type, { quality })]);
}

function lossy(type: Exclude<VariantType, 'image/png'>, options: { quality?: number } = {}): Format {
  if (type === 'image/jpeg') return (image) => image.jpeg({ ...SETTINGS.jpeg, ...options });
  if (type === 'image/avif') return (image) => image.avif({ ...SETTINGS.avif, ...options });
  return (image) => image.webp({ ...SETTINGS.webpPhoto, ...options });
}
