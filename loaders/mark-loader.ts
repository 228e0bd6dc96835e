import type { LoaderContext } from 'webpack'
import { markComponent } from '../host/component-modules'

type Context = LoaderContext<{ isIncluded: boolean }>

/** vue-loader requests an SFC again for each of its blocks, so the last result is usually the next one too. */
let last: { key: string; code: string; marked?: string } | undefined

/** Runs before vue-loader or the JSX compiler, and makes a component carry its source. */
export default function markLoader(this: Context, code: string, map?: string): void {
  const { isIncluded } = this.getOptions()
  const key = `${isIncluded} ${this.resourcePath}`
  if (last?.key !== key || last.code !== code) {
    last = { key, code, marked: markComponent(this.rootContext, this.resourcePath, code, isIncluded)?.text }
  }
  this.callback(null, last.marked ?? code, map)
}
