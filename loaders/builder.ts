import { dirname } from 'node:path'
import type { LoaderContext } from 'webpack'
import type { Builder, StorySettings } from '../host/builder'
import { FileMap } from '../host/file-map'
import type { ImportContext } from '../host/story-imports'
import { linkPlan } from './plan-files'

const textsByCompilation = new WeakMap<object, Builder['storyTexts']>()

function storyTextsOf(compilation: object = {}): Builder['storyTexts'] {
  if (!textsByCompilation.has(compilation)) textsByCompilation.set(compilation, new FileMap())
  return textsByCompilation.get(compilation)
}

export const builderOf = (loader: LoaderContext<unknown>): Builder => ({
  root: loader.rootContext,
  isHot: !!loader.hot,
  watch: (path, exists) => (exists ? loader.addDependency(path) : loader.addMissingDependency(path)),
  preventCaching: () => loader.cacheable(false),
  linkPlan: (input) => linkPlan(loader, input),
  storyTexts: storyTextsOf(loader._compilation),
  // A zero byte keeps webpack from reading a `#` or `?` as the start of a fragment or a query.
  toSpecifier: (path) => loader.utils.contextify(loader.context, path.replace(/[#?]/g, '\0$&')),
})

export const importContextOf = (
  loader: LoaderContext<unknown>,
  settings: StorySettings,
): Builder & ImportContext => ({
  ...builderOf(loader),
  settings,
  build: loader._compilation,
  resolve: (importer, request) =>
    loader
      .getResolve({ dependencyType: 'esm' })(dirname(importer), request)
      .then(
        (path) => path || undefined,
        // The build reports an import that does not resolve.
        () => undefined,
      ),
})
