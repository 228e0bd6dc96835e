import { posix } from 'node:path'
import type { Node } from '@babel/types'
import type { Scripts } from '../../../compiler/js/scripts'
import { nodesIn } from '../../../compiler/js/search'
import { insertion, type Edit } from '../../../compiler/text/edits'
import type { SourceText } from '../../../compiler/text/source-text'
import { isRelativePath } from '../../../contract/relative-path'
import { actionAt, leave, type Note } from '../conversion'
import type { StyleguidistInput } from './input'

function specifierIn(node: Node): Node | undefined {
  if (node.type === 'ImportDeclaration') return node.importKind === 'type' ? undefined : node.source
  return node.type === 'CallExpression' && node.callee.type === 'Import' ? node.arguments[0] : undefined
}

/** Vite does not find `./Icon.vue` as `./Icon`, and one import that it cannot find fails the whole build. */
export function completedImports(
  { resolve }: StyleguidistInput,
  source: SourceText,
  scripts: Scripts,
  notes: Note[],
): Edit[] {
  const specifiers = scripts.all.flatMap(({ program }) => nodesIn(program)).map(specifierIn)
  return specifiers.flatMap((node) => {
    if (node?.type !== 'StringLiteral') return []
    const written = node.value.replace(/\?.*/, '')
    const file = resolve(written)
    if (!file && isRelativePath(written))
      leave(source, node, `There is no file ${written}.`, 'Correct the path.')
    if (!file) {
      const text = 'The build must find this import. Install it, or give its alias to Storybook’s builder.'
      notes.push(actionAt(source, node, text, written))
    }
    const [name, last] = [posix.basename(file ?? ''), posix.basename(written)]
    const ending = name === `${last}.vue` ? '.vue' : name === 'index.vue' && last !== name && '/index.vue'
    return ending && written === node.value
      ? insertion(node.end! - 1, ending.slice(written.endsWith('/') ? 1 : 0))
      : []
  })
}
