import { isPlainObject } from '@vue/shared'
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
        const options: unknown = use.options ?? {}
        if (!CSS_LOADER.test(use.loader) || !isPlainObject(options)) return use
        // Storybook 11 sets `modules: { auto: true }`, and earlier versions set nothing.
        const { modules = {} } = options as { modules?: unknown }
        if (!isPlainObject(modules)) return use
        const { auto, ...given } = modules as { auto?: unknown }
        return { ...use, options: { ...options, modules: { ...MODULES, ...given } } }
      })
    })
  })
}
