import type { Compiler } from 'webpack'

const MODULE_BLOCK = /\?vue&type=style&(.*&)?module(=|&|$)/
const CSS_LOADER = /[\\/]css-loader[\\/]/

/** vue-loader imports the classes as a default export, and a template reads them by the names that were written. */
const MODULES = { namedExport: false, exportLocalsConvention: 'asIs' }

/**
 * Makes `<style module>` work. css-loader tells a CSS module by its file's name, which a block does not have. We set
 * its option for each such request, so the builder's rule keeps its shape, and a project's rule for Sass gains it too.
 */
export function enableCssModules(compiler: Compiler): void {
  compiler.hooks.normalModuleFactory.tap('VueSfcCssModules', (factory) => {
    factory.hooks.afterResolve.tap('VueSfcCssModules', ({ createData }) => {
      if (!MODULE_BLOCK.test(createData.resource ?? '')) return
      createData.loaders = createData.loaders?.map((use) => {
        const options = use.options ?? {}
        const isUnset = CSS_LOADER.test(use.loader) && typeof options === 'object' && !('modules' in options)
        return isUnset ? { ...use, options: { ...options, modules: MODULES } } : use
      })
    })
  })
}
