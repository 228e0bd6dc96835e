import type { Compiler } from 'webpack'
import { STORY_MODULE_ID } from '../contract/file-kinds'

const CODE_BLOCK = /\?vue&type=(script|template)&/
const PITCHER = /[\\/]vue-loader[^\\/]*[\\/]dist[\\/]pitcher\.js$/

/**
 * vue-loader answers the request for a block with a module that only re-exports a second one, so that it can correct
 * the list of loaders. Where a story file's script or template needs no correction, we let the first module do the
 * work. That makes four modules of a story file in place of six, and webpack goes over every module at each save.
 */
export function skipProxyModules(compiler: Compiler): void {
  compiler.hooks.normalModuleFactory.tap('VueSfcSkipProxies', (factory) => {
    factory.hooks.afterResolve.tap('VueSfcSkipProxies', ({ createData }) => {
      const { resource = '', loaders = [] } = createData
      if (!CODE_BLOCK.test(resource) || !STORY_MODULE_ID.test(resource)) return
      const pitcher = loaders.find(({ loader }) => PITCHER.test(loader))
      // vue-loader drops a loader that two rules have added. With this option it also has the rules matched anew.
      const hasRepeats = new Set(loaders.map(({ loader }) => loader)).size < loaders.length
      if (!pitcher || hasRepeats || Object(pitcher.options).experimentalInlineMatchResource) return
      createData.loaders = loaders.filter((it) => it !== pitcher)
    })
  })
}
