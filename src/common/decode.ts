import { isAscii, isUtf8 } from 'node:buffer';
import { fail, type ErrorCode } from './errors.js';
import { describePlace } from './excerpt.js';

const PIECE_BYTES = 16_384;

const isContinuation = (byte = 0): boolean => (byte & 0xc0) === 0x80;

/** JSON and YAML begin with an ASCII character, so zero bytes give away a wide encoding that has no BOM. */
function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (/^(fffe0000|0000feff|..000000|000000..)$/.test(start)) return 'utf-32';
  if (/^(fffe|..00)/.test(start)) return 'utf-16le';
  return /^(feff|00)/.test(start) ? 'utf-16be' : undefined;
}

function decodeAs(encoding: string, bytes: Buffer): string | undefined {
  try {
    // Without `stream`, Node 20 reads Windows-1252 as Latin-1 and garbles "€" and curly quotes.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** ASCII is decoded several times as fast as what follows another character, and most pieces have no other. */
function decodeUtf8(bytes: Buffer): string {
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length;) {
    let end = start + PIECE_BYTES;
    while (isContinuation(bytes[end])) end++;
    pieces.push(bytes.toString('utf8', start, end));
    start = end;
  }
  return pieces.join('');
}

/** The text of a document or config. A legacy code page is read only if a server declared it: a guess would garble. */
export function decodeText(bytes: Buffer, file: string, blame: ErrorCode, charset?: string): string {
  if (/^(1f8b|504b0304)/.test(bytes.toString('hex', 0, 4))) fail(blame, `${file} is compressed. Unpack it first.`);
  const wide = wideEncoding(bytes);
  if (wide) {
    const problem = wide === 'utf-32' ? 'is UTF-32 or binary data' : 'is not valid UTF-16 text';
    return decodeAs(wide, bytes) ?? fail(blame, `${file} ${problem}. Save it as UTF-8.`);
  }
  if (isAscii(bytes)) return bytes.toString('latin1');
  const text = decodeUtf8(bytes).replace(/^\uFEFF+/, '');
  if (isUtf8(bytes)) return text;
  const problem = 'this is not UTF-8. It may be in a legacy code page such as Windows-1252: save it as UTF-8.';
  return (
    (charset && decodeAs(charset, bytes)) || fail(blame, describePlace(file, text, text.indexOf('\uFFFD'), problem))
  );
}
