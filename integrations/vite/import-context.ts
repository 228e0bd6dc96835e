import type { Rollup } from 'vite'
import type { StorySettings } from '../../host/builder'
import type { ImportContext } from '../../host/story-imports'

export const importContextOf = (
  plugin: Pick<Rollup.PluginContext, 'resolve'>,
  root: string,
  settings: StorySettings,
): ImportContext => ({
  root,
  settings,
  build: settings.devServer ? undefined : settings,
  resolve: (importer, request) =>
    plugin.resolve(request, importer.replaceAll('\\', '/')).then(
      (found) => found?.id,
      // The build reports an import that does not resolve.
      () => undefined,
    ),
})
