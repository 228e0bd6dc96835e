import type { Compiler } from 'webpack'
import { checkOptions, GLOBS } from '../host/check-options'
import { DEFAULT_INCLUDE_SOURCE } from '../host/source-options'
import { sourceRules } from './source-rules'

export interface VueSourcePluginOptions {
  /** Globs of components that carry their source without the block, from webpack's `context`. */
  includeSource?: string[]
}

/** Makes `<include-source/>` work in a build with vue-loader. It may stand before or after `VueLoaderPlugin`. */
export class VueSourcePlugin {
  private readonly globs: string[]

  constructor(options: VueSourcePluginOptions = {}) {
    checkOptions(options, { includeSource: GLOBS })
    this.globs = options.includeSource ?? DEFAULT_INCLUDE_SOURCE
  }

  apply(compiler: Compiler): void {
    // After VueLoaderPlugin has copied the rules, which would apply some of ours twice.
    compiler.hooks.afterEnvironment.tap('VueSourcePlugin', () => {
      const { rules } = compiler.options.module
      // Under Storybook the preset has added them, with more.
      const isOurs = (rule: unknown) => Object(rule).loader === require.resolve('./other-block-loader')
      if (!rules.some(isOurs)) rules.unshift(...sourceRules(compiler.context, this.globs, {}))
    })
  }
}
