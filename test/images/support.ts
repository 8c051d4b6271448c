import { join } from 'node:path';
import sharp from 'sharp';
import { createImages } from '../../src/assets/images/processor.js';
import { type Files, tempFolder } from '../support/temp-folder.js';

export const plain = (width: number, height: number, background = '#c04020') =>
  sharp({ create: { width, height, channels: background.length > 7 ? 4 : 3, background } });

export async function imagesWith(files: Files) {
  const root = tempFolder(files);
  const options = { root, cacheDir: join(root, 'cache') };
  const images = await createImages(options);
  return { ...options, images, inspect: (name: string) => images.inspect(join(root, name)) };
}

export async function storedPixel(file: string | Buffer, left = 0, top = 0) {
  const area = { left, top, width: 1, height: 1 };
  return [...(await sharp(file, { ignoreIcc: true }).extract(area).raw().toBuffer())];
}
