import type { Node, Program } from 'estree-jsx'
import { walk } from 'vue/compiler-sfc'
import type { GuardedTag } from '../../../../contract/guarded-tag'
import { BLOCKS_NAME } from './header'
import { estreeFor } from './jsx'

/** The tags and expressions that may fail, by the offset at which their code starts. */
export type Guards = Map<number, GuardedTag>

/**
 * In the compiled page, `_jsx(Swatch, { color })` becomes `vueSfcBlocks.guard({ place }, () => _jsx(Swatch, { color }))`.
 * This runs last, so that a project's own plugins see the page as its author wrote it.
 */
export function applyGuards(program: Program, guards: Guards): void {
  const content = program.body.find(
    (it) => it.type === 'FunctionDeclaration' && it.id.name === '_createMdxContent',
  )
  if (content?.type !== 'FunctionDeclaration') return
  // MDX throws for an unknown tag before it makes any other.
  content.body.body = content.body.body.filter((it) => it.type !== 'IfStatement')

  const found: [Node, GuardedTag][] = []
  const pending = new Map(guards)
  walk(content, {
    enter(node: Node, parent: Node | null, key: string) {
      const isChild =
        parent?.type === 'ArrayExpression' || key === 'value' || parent?.type === 'ReturnStatement'
      const start = node.range?.[0] ?? -1
      const tag = isChild && !isMdxOwn(node) ? pending.get(start) : undefined
      if (tag && pending.delete(start)) found.push([node, tag])
    },
  })
  for (const [node, tag] of found) {
    const call = estreeFor(`${BLOCKS_NAME}.guard(${JSON.stringify(tag)}, () => tag)`)
    Object(call).arguments[1].body = { ...node }
    for (const key of Object.keys(node)) Reflect.deleteProperty(node, key)
    Object.assign(node, call)
  }
}

/** A paragraph or a fragment that MDX puts around a tag starts at the same offset as that tag. */
function isMdxOwn(node: Node): boolean {
  const [type] = node.type === 'CallExpression' ? node.arguments : []
  if (type?.type === 'Identifier') return type.name === '_Fragment'
  return type?.type === 'MemberExpression' && Object(type.object).name === '_components'
}
