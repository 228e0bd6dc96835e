import { isUtf8 } from 'node:buffer'
import { MAX_FILE_BYTES } from '../contract/limits'
import { normalizeText, SourceText } from '../compiler/text/source-text'

/** Throws for a file of this many bytes if it is too large, so that it need not be read. */
export function checkSize(path: string, bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return
  throw new SourceText(path, '').error(
    'LIMIT_EXCEEDED',
    0,
    `This file has ${bytes.toLocaleString('en')} bytes, and the limit is 5 MB.`,
    'Split it, or move its data to a file that it imports.',
  )
}

/** A file's text. Other encodings than UTF-8 are refused: the host would read them wrongly, and so would we. */
export function decodeFile(path: string, bytes: Buffer): SourceText {
  checkSize(path, bytes.length)
  const text = normalizeText(bytes.toString('utf8'))
  if (isUtf8(bytes) && !bytes.subarray(0, 2).includes(0)) return new SourceText(path, text)

  const fix = 'Save it as UTF-8.'
  if (bytes.subarray(0, 256).includes(0) || bytes[0]! >= 0xfe) {
    throw new SourceText(path, '').error('ENCODING', 0, 'This file is UTF-16, or is not text.', fix)
  }
  const problem = 'This file is not UTF-8. It may be Latin-1 or Windows-1252.'
  throw new SourceText(path, text).error('ENCODING', text.indexOf('\uFFFD'), problem, fix)
}
