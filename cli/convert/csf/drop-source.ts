import type { Node, ObjectExpression, ObjectProperty } from '@babel/types'
import { readCsfModule, type CsfModule } from '../../../compiler/csf/module'
import { keyOf, withoutCasts } from '../../../compiler/sfc/parse-script'
import { TextBuilder, type Edit } from '../../../compiler/text/text-builder'
import { memberRemoval, nodesIn } from '../code'

/** These only say how to show `code`. */
const ABOUT_CODE = ['code', 'language', 'type']

function memberOf(node: Node | undefined, key: string): ObjectProperty | undefined {
  const members = node?.type === 'ObjectExpression' ? node.properties : []
  return members.find((it): it is ObjectProperty => it.type === 'ObjectProperty' && keyOf(it) === key)
}

const valueOf = (member?: ObjectProperty) => member && (withoutCasts(member.value) as ObjectExpression)

/** The objects that are given as `parameters`, in place or through a constant. An arg may have a `docs.source.code` too. */
function parametersIn({ program }: CsfModule): Node[] {
  const nodes = nodesIn(program, () => true)
  const constants = new Map(
    nodes.flatMap((it) =>
      it.type === 'VariableDeclarator' && it.id.type === 'Identifier' && it.init
        ? [[it.id.name, withoutCasts(it.init)] as const]
        : [],
    ),
  )
  const values = nodes.flatMap((it) => {
    if (it.type === 'ObjectProperty' && keyOf(it) === 'parameters') return withoutCasts(it.value)
    const isAssigned = it.type === 'AssignmentExpression' && Object(it.left).property?.name === 'parameters'
    return isAssigned ? withoutCasts(it.right) : []
  })
  return [...new Set(values.map((it) => (it.type === 'Identifier' && constants.get(it.name)) || it))]
}

/** Takes each `docs.source.code` out of a module, and with it the objects that held nothing else. */
export function withoutSourceCode(module: CsfModule): CsfModule {
  const { source } = module
  const edits = parametersIn(module).flatMap((parameters): Edit[] => {
    const docs = memberOf(parameters, 'docs')!
    const shown = memberOf(valueOf(docs), 'source')
    const code = memberOf(valueOf(shown), 'code')
    if (!code) return []
    const isAllAboutCode = valueOf(shown)!.properties.every(
      (it) => it.type === 'ObjectProperty' && ABOUT_CODE.includes(keyOf(it) ?? ''),
    )
    return [
      memberRemoval(
        source.text,
        !isAllAboutCode ? code : valueOf(docs)!.properties.length > 1 ? shown! : docs,
      ),
    ]
  })
  // Copied piece by piece, since `copy` would put back the lines that an edit removes.
  const out = new TextBuilder(source)
  let next = 0
  for (const { start, end } of edits.sort((a, b) => a.start - b.start)) {
    if (start >= next) out.copy({ start: next, end: start })
    next = Math.max(next, end)
  }
  return readCsfModule(out.copy({ start: next, end: source.text.length }).build(), module.lang)
}
