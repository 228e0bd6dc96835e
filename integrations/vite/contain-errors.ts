import { stripVTControlCharacters } from 'node:util'
import type { Connect, Plugin, Rollup } from 'vite'
import { emitThrowingModule } from '../../compiler/emit/broken-module'
import { STORY_MODULE_ID } from '../../contract/file-kinds'
import { csfId, splitId } from './ids'
import type { PluginState } from './plugin-state'
import { nameUsersFilesInFailure, nameUsersFilesInLog, withUsersFiles } from './users-files'

/**
 * When a module fails to compile, Vite covers the preview with an overlay, which stays over every other story.
 * For a story file we answer with a module that throws the error, which Storybook shows in place of its stories.
 * There and in the terminal, an error names the user's file.
 */
export function containErrorsPlugin(state: PluginState): Plugin {
  return {
    name: 'vue-sfc:contain-errors',
    configResolved({ logger, command }) {
      if (state.isActive) nameUsersFilesInLog(logger)
      if (state.isStorybook && command === 'build') nameUsersFilesInFailure()
    },
    configureServer({ middlewares, config: { logger } }) {
      if (!state.settings.devServer) return
      const answer: Connect.ErrorHandleFunction = (error: Rollup.RollupError, request, response, next) => {
        if (!STORY_MODULE_ID.test(request.url ?? '')) return next(error)
        const id = error.id ?? request.url!
        const [path] = splitId(id)
        // The lines of a CSF module are all ours.
        const { loc, frame } = id === csfId(path) ? ({} as Partial<Rollup.RollupError>) : error
        const place = [path, loc?.line].filter(Boolean).join(':')
        const message = withUsersFiles(
          stripVTControlCharacters([place, error.message, frame].filter(Boolean).join('\n')),
        )
        logger.error(message)
        response.writeHead(200, { 'Content-Type': 'text/javascript', 'Cache-Control': 'no-store' })
        response.end(emitThrowingModule(message))
      }
      // A function that is returned runs after Vite has added its middleware for modules, and before that for errors.
      return () => void middlewares.use(answer)
    },
  }
}
