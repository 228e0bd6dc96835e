import type { LoaderContext } from 'webpack'
import { decodeFile } from '../host/decode'
import { markSfc } from '../compiler/emit/mark-source'
import { BLOCK_NAME } from '../compiler/sfc/source-request'
import { projectPath } from '../host/files'

export const raw = true

/** The last SFC that was marked. Each of vue-loader's requests for it comes by here. */
let last: { key: string; bytes: Buffer; marked?: string } | undefined

/** Runs before vue-loader, and makes sure that an SFC's `<include-source/>` reaches its loader. */
export default function markLoader(
  this: LoaderContext<{ isMatched: boolean }>,
  bytes: Buffer,
  map?: string,
): void {
  const { isMatched } = this.getOptions()
  const mentionsBlock = bytes.includes(BLOCK_NAME) || bytes.includes(BLOCK_NAME, 0, 'utf16le')
  if (!isMatched && !mentionsBlock) return this.callback(null, bytes, map)

  const key = `${isMatched} ${this.resourcePath}`
  if (last?.key !== key || !last.bytes.equals(bytes)) {
    const source = decodeFile(projectPath(this.rootContext, this.resourcePath), bytes)
    last = { key, bytes, marked: markSfc(source, isMatched) }
  }
  this.callback(null, last.marked ?? bytes, map)
}
