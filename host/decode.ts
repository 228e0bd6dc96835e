import { normalizeText, SourceText } from '../compiler/text/source-text'

const utf8 = new TextDecoder('utf-8', { fatal: true })

/** A file's text. Bytes that are not UTF-8 are an error, since the builder would garble them. */
export function decodeFile(path: string, bytes: Buffer): SourceText {
  try {
    return new SourceText(path, normalizeText(utf8.decode(bytes)))
  } catch {
    // The decoder does not say where it failed. Node's lenient decoding puts U+FFFD there.
    const garbled = new SourceText(path, normalizeText(bytes.toString()))
    const at = garbled.text.indexOf('\uFFFD')
    throw garbled.error('ENCODING', at, 'This file is not UTF-8.', 'Save it as UTF-8.')
  }
}
