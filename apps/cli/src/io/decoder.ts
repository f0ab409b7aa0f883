/**
 * Bytes to text, as they arrive. UTF-16 is known by its byte-order mark, or by the zero byte in its first character.
 * All else is UTF-8, in which a byte that fits no character is read as Latin-1: so a legacy encoding is harmless in
 * comments, its no-break space is still a space, and names that differ stay different.
 */
import { isUtf8 } from 'node:buffer';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

const MULTIBYTE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const UNFINISHED = /([\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/;

export class Decoder {
  private encoding: Encoding | undefined;
  private held = Buffer.alloc(0);
  private isAtStart = true;

  /** The text of the next bytes. Those of an unfinished character wait for more, unless the input has ended. */
  decode(next: Buffer, hasEnded: boolean): string {
    const bytes = this.held.length === 0 ? next : Buffer.concat([this.held, next]);
    if (bytes.length >= 2 || hasEnded) this.encoding ??= encodingOf(bytes);
    const usable = this.usableLength(bytes, hasEnded);
    this.held = Buffer.from(bytes.subarray(usable));
    const text = textOf(bytes.subarray(0, usable), this.encoding);
    const hasMark = this.isAtStart && text.startsWith('\ufeff');
    this.isAtStart &&= text === '';
    return hasMark ? text.slice(1) : text;
  }

  private usableLength(bytes: Buffer, hasEnded: boolean): number {
    if (!this.encoding) return 0;
    if (this.encoding !== 'utf-8') return bytes.length - (bytes.length % 2);
    if (hasEnded) return bytes.length;
    return bytes.length - (UNFINISHED.exec(bytes.toString('latin1', Math.max(bytes.length - 3, 0)))?.[0].length ?? 0);
  }
}

function encodingOf([first, second]: Buffer): Encoding {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

function textOf(bytes: Buffer, encoding: Encoding | undefined): string {
  if (encoding === 'utf-16le') return bytes.toString('utf16le');
  if (encoding === 'utf-16be') return Buffer.from(bytes).swap16().toString('utf16le');
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString('latin1').replace(MULTIBYTE, (sequence) => {
    const character = Buffer.from(sequence, 'latin1');
    return isUtf8(character) ? character.toString() : sequence;
  });
}
