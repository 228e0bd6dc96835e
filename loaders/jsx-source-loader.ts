import type { LoaderContext } from 'webpack'
import { decodeFile } from '../compiler/decode'
import { describeModule } from '../compiler/source-block/describe'
import { emitAttach } from '../compiler/source-block/emit'
import { markJsxModule } from '../compiler/source-block/mark'
import { projectPath } from './files'

export const raw = true

/** Gives the components of a `.tsx` or `.jsx` file their `source`. No line moves. */
export default function jsxSourceLoader(this: LoaderContext<unknown>, bytes: Buffer): string {
  const source = decodeFile(projectPath(this.rootContext, this.resourcePath), bytes)
  return markJsxModule(source, emitAttach(describeModule(source), false)).text
}
