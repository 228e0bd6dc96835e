// A story file's exports are CSF 3 objects that always have a `render`, and its meta never has one.
// Code that imported the old file may count on the opposite.
import type { Node } from '@babel/types'
import type { CsfModule } from '../../../compiler/csf/module'
import { keyOf, withoutCasts } from '../../../compiler/sfc/parse-script'
import { referencesIn } from '../../../compiler/sfc/references'
import type { Conversion } from '../conversion'

export interface Conflict {
  node: Node
  /** What the importer does, as the end of a sentence about it. */
  action: string
}

const keyOfMember = (it?: Node) =>
  it?.type === 'MemberExpression' ? keyOf({ key: it.property, computed: it.computed }) : undefined

/** The first use of a converted file, imported as `from`, that would no longer work as it did. */
export function conflictIn(
  { program, scripts, source }: CsfModule,
  from: string,
  { index = [], withRender = [] }: Conversion,
): Conflict | undefined {
  const isStoryFile = /\.stories\.\w+$/.test(source.path)
  const passedOn = program.body.find(
    (it) => /^Export(Named|All)/.test(it.type) && Object(it).source?.value === from,
  )
  if (passedOn && isStoryFile) return { node: passedOn, action: 'exports its stories again' }

  const statements = program.body.filter(({ type }) => type !== 'ImportDeclaration')
  for (const { name, node, ancestors } of statements.flatMap((it) => referencesIn(it))) {
    const found = scripts.imports.get(name)
    if (found?.from !== from) continue
    const around = ancestors.filter((it) => withoutCasts(it) === it).reverse()
    const exported = found.imported === '*' ? keyOfMember(around.shift()) : found.imported
    const [user, outer] = around
    const member = keyOfMember(user)
    const isSpread = user?.type === 'SpreadElement'
    if (exported === 'default' && withRender.includes(exported) && (isSpread || member === 'render'))
      return { node, action: 'takes the render function of its meta' }
    if (!index.some(({ exportName }) => exportName === exported)) continue
    if (
      member === 'bind' ||
      (user?.type === 'CallExpression' && user.callee.start! <= node.start! && node.end! <= user.callee.end!)
    )
      return { node, action: `uses “${exported}” as a function` }
    if (member === 'render' && outer?.type === 'CallExpression')
      return { node, action: `calls the render function of “${exported}”` }
    if (isSpread && !withRender.includes(exported!))
      return { node, action: `spreads “${exported}”, which would bring a render function along` }
    if (isStoryFile && user?.type === 'VariableDeclarator' && around[2]?.type === 'ExportNamedDeclaration')
      return { node, action: `exports “${exported}” again` }
  }
}
