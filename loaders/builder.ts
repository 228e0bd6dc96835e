import type { LoaderContext } from 'webpack'
import type { Builder } from '../host/builder'

const textsByCompilation = new WeakMap<object, Builder['storyTexts']>()

function storyTextsOf(compilation: object = {}): Builder['storyTexts'] {
  if (!textsByCompilation.has(compilation)) textsByCompilation.set(compilation, new Map())
  return textsByCompilation.get(compilation)
}

export const builderOf = (loader: LoaderContext<unknown>): Builder => ({
  root: loader.rootContext,
  isHot: !!loader.hot,
  watch: (path, exists) => (exists ? loader.addDependency(path) : loader.addMissingDependency(path)),
  preventCaching: () => loader.cacheable(false),
  storyTexts: storyTextsOf(loader._compilation),
  // A zero byte keeps webpack from reading a `#` or `?` as the start of a fragment or a query.
  toSpecifier: (path) => loader.utils.contextify(loader.context, path.replace(/[#?]/g, '\0$&')),
})
