// Reads the project's options for Vue's compiler from the configuration of its builder.
import { setProjectVueOptions, type ProjectVueOptions } from '../compiler/sfc/vue-options'

/** What Vite's Vue plugin has under `template`, and vue-loader has as its options. */
interface TemplateOptions {
  compilerOptions?: Omit<ProjectVueOptions, 'transformAssetUrls'>
  transformAssetUrls?: ProjectVueOptions['transformAssetUrls']
}

function fromTemplateOptions({
  compilerOptions,
  transformAssetUrls,
}: TemplateOptions = {}): ProjectVueOptions {
  const { isCustomElement, whitespace, delimiters, comments } = compilerOptions ?? {}
  return { isCustomElement, whitespace, delimiters, comments, transformAssetUrls }
}

export const vueOptionsInPlugins = (plugins: readonly unknown[]): ProjectVueOptions =>
  fromTemplateOptions(Object(plugins.find((it) => Object(it).name === 'vite:vue')).api?.options?.template)

/** Also matches Rspack's fork, rspack-vue-loader. */
const VUE_LOADER = /vue-loader([\\/]dist[\\/]index\.js)?$/

export function vueOptionsInRules(rules: unknown[] = []): ProjectVueOptions {
  const options: TemplateOptions =
    loadersIn(rules).find(({ loader }) => VUE_LOADER.test(loader))?.options ?? {}
  // vue-loader takes `false` for `true`.
  return fromTemplateOptions({ ...options, transformAssetUrls: options.transformAssetUrls || undefined })
}

const loadersIn = (rules: unknown[]): { loader: string; options?: object }[] =>
  rules.flatMap((rule) => {
    const { loader, options, use, oneOf, rules: inner } = Object(rule)
    return loader ? [{ loader, options }] : loadersIn([use, oneOf, inner].flat().filter(Boolean))
  })

let isKnown = false
let markKnown: () => void

/** Resolves once a builder's configuration has been read. */
export const vueOptionsKnown = new Promise<void>((resolve) => (markKnown = resolve))

export const areVueOptionsKnown = () => isKnown

/** Has the compiler read every template with these options from now on. */
export function adoptVueOptions(options: ProjectVueOptions): void {
  setProjectVueOptions(options)
  isKnown = true
  markKnown()
}
