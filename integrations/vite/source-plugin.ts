import { createHash } from 'node:crypto'
import type { Plugin } from 'vite'
import { describeModule, describeSfc } from '../../compiler/emit/component-source'
import { emitAttach } from '../../compiler/emit/attach-source'
import { markJsxModule, markSfc } from '../../compiler/emit/mark-source'
import { BLOCK_NAME } from '../../compiler/sfc/source-request'
import { sourceMapOf } from '../../compiler/text/source-map'
import { normalizeText, SourceText } from '../../compiler/text/source-text'
import { withinStack } from '../../compiler/text/stack-limit'
import { VIRTUAL_FILE } from '../../compiler/emit/virtual-files'
import { projectPath, readSource } from '../../host/files'
import { compileOptions, includedFilesOf, type Setup } from './setup'

const COMPONENT = /^[^\0?]+\.(vue|[jt]sx)$/
const OUR_BLOCK = /\?vue&type=include-source&/

/** Gives components their `source`. */
export function sourcePlugin(setup: Setup): Plugin {
  return {
    name: 'vue-sfc:source',
    enforce: 'pre',

    transform: {
      filter: { id: COMPONENT },
      handler(code, id) {
        if (!setup.isActive || !COMPONENT.test(id) || VIRTUAL_FILE.test(id)) return
        const isMatched = setup.isMatched(id)
        const isSfc = id.endsWith('.vue')
        if (!isMatched && !(isSfc && code.includes(BLOCK_NAME))) return

        const source = new SourceText(projectPath(setup.root, id), normalizeText(code))
        if (!isSfc) {
          const marked = markJsxModule(source, emitAttach(describeModule(source), false))
          return { code: marked.text, map: sourceMapOf(marked, source.baseName).toString() }
        }
        // If the block stayed the same, Vue would swap the render function alone and keep the old source.
        const marked = markSfc(source, isMatched, createHash('sha1').update(code).digest('hex'))
        return marked === undefined ? undefined : { code: marked, map: null }
      },
    },

    load: {
      filter: { id: OUR_BLOCK },
      handler(id) {
        if (!setup.isActive || !OUR_BLOCK.test(id)) return
        const file = id.slice(0, id.indexOf('?'))
        const source = readSource(setup.root, file)
        // A story needs more of a component than its text, in a unit test too.
        const compile = setup.storybook || process.env.VITEST ? compileOptions(setup) : undefined
        const read = includedFilesOf(this, setup, file, source)
        const described = withinStack(source, () => describeSfc(source, read, compile))
        return `export default ${emitAttach(described, setup.isHot && !!compile)}\n`
      },
    },

    // Vue's plugin updates only the blocks that differ on disk, but the source changes with any edit.
    handleHotUpdate: {
      order: 'post',
      handler({ file, modules, server }) {
        const all = [...(server.moduleGraph.getModulesByFile(file) ?? [])]
        const blocks = all.filter(({ url }) => OUR_BLOCK.test(url))
        return blocks.length > 0 ? [...new Set([...modules, ...blocks])] : undefined
      },
    },
  }
}
