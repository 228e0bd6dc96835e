import type { LoaderContext } from 'webpack'
import { decodeFile } from '../host/decode'
import { describeModule } from '../compiler/emit/component-source'
import { emitAttach } from '../compiler/emit/attach-source'
import { markJsxModule } from '../compiler/emit/mark-source'
import { projectPath } from '../host/files'

export const raw = true

/** Gives the components of a `.tsx` or `.jsx` file their `source`. No line moves. */
export default function jsxSourceLoader(this: LoaderContext<unknown>, bytes: Buffer): string {
  const source = decodeFile(projectPath(this.rootContext, this.resourcePath), bytes)
  return markJsxModule(source, emitAttach(describeModule(source), false)).text
}
