import { ByteEditor } from './byte-editor.js';
import { TiffStructure } from './exif.js';

const TIFF_HEADERS = ['II*\0', 'MM\0*'].map((header) => Buffer.from(header));
/** Every XMP packet declares this namespace before its first property. */
const RDF_NAMESPACE = '/22-rdf-syntax-ns#';

/** The names of EXIF's own properties, and those under which drones and other programs repeat the position. */
export const LOCATION_NAME = String.raw`(?:gps[\w.-]*|[\w.-]*(?:latitude|longitude))`;
// A property that is cut off runs to the end of the text. So it is removed too, and no text is searched twice.
const ELEMENT = String.raw`<((?:[\w.-]+:)?${LOCATION_NAME})(?=[\s/>])(?:[^<>]*/>|[^\0]*?(?:</\1\s*>|(?![^\0])))`;
const ATTRIBUTE = String.raw`\s(?!xmlns:)[\w.-]+:${LOCATION_NAME}\s*=\s*(?:"[^"<\0]*"?|'[^'<\0]*'?)`;
const XMP_LOCATION = new RegExp(`${ELEMENT}|${ATTRIBUTE}`, 'gi');
/** Phones keep the original of a portrait in XMP, as a JPEG in Base64. */
const BASE64_JPEG = /(?<=["'>])\/9j\/[\w+/]+/g;

/**
 * A block of metadata without its location, and with the same length. EXIF and XMP are found by their signatures, because
 * programs put many different headers before them, and nest them in each other, in thumbnails and in maker notes.
 */
export function cleanMetadata(block: Buffer): Buffer {
  const editor = ByteEditor.ofBuffer(block);
  for (const header of TIFF_HEADERS) {
    for (const base of editor.find(header)) new TiffStructure(editor, base).removeGps();
  }
  const rest = editor.isEdited ? editor.toBuffer() : block;
  const xmpStart = rest.indexOf(RDF_NAMESPACE);
  if (xmpStart < 0) return rest;
  const xmp = rest
    .toString('latin1', xmpStart)
    .replace(XMP_LOCATION, (property) => ' '.repeat(property.length))
    .replace(BASE64_JPEG, cleanBase64);
  return Buffer.concat([rest.subarray(0, xmpStart), Buffer.from(xmp, 'latin1')]);
}

function cleanBase64(text: string): string {
  const picture = Buffer.from(text, 'base64');
  const cleaned = cleanMetadata(picture);
  return cleaned.equals(picture) ? text : cleaned.toString('base64').slice(0, text.length).padEnd(text.length, 'A');
}
