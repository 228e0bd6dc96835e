import type { Compiler } from 'webpack'
import { includeSourceOf } from '../host/source-options'
import { sourceRules } from './source-rules'
import { adoptVueOptions, vueOptionsInRules } from '../host/vue-options'

export interface VueSourcePluginOptions {
  /** Globs of components that carry their source without the block, from webpack's `context`. */
  includeSource?: string[]
}

/** Makes `<include-source/>` work in a build with vue-loader. It may stand before or after `VueLoaderPlugin`. */
export class VueSourcePlugin {
  private readonly globs: string[]

  constructor(options: VueSourcePluginOptions = {}) {
    this.globs = includeSourceOf(options)
  }

  apply(compiler: Compiler): void {
    // VueLoaderPlugin copies the rules that it finds, which would apply some of ours twice. So we add ours after it.
    compiler.hooks.afterEnvironment.tap('VueSourcePlugin', () => {
      const { rules } = compiler.options.module
      adoptVueOptions(vueOptionsInRules(rules))
      // Under Storybook, the preset has already added these rules.
      const isOurs = (rule: unknown) => Object(rule).loader === require.resolve('./other-block-loader')
      if (!rules.some(isOurs)) rules.unshift(...sourceRules(compiler.context, this.globs))
    })
  }
}
