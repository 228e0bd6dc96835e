// A story file's exports are CSF 3 objects that always have a `render`. Code that imported the old file may count on
// a function, a factory, or a story with no `render`.
import type { Node } from '@babel/types'
import type { CsfModule } from '../../../compiler/formats/csf/module'
import { storyExportsOf } from '../../../compiler/formats/csf/story-exports'
import { fieldsOf, unreadPartsOf } from '../../../compiler/formats/csf/story-fields'
import { chainOf } from '../../../compiler/js/member-chain'
import { keyOf } from '../../../compiler/js/parse-script'
import { referencesIn } from '../../../compiler/js/references'
import type { Conversion } from '../conversion'

export interface Conflict {
  node: Node
  /** What the importer does, as the end of a sentence about it. */
  action: string
}

/** The first use of a converted file, imported as `from`, that would no longer work as it did. */
export function conflictIn(
  module: CsfModule,
  from: string,
  { index = [], withRender = [], hadFactories }: Conversion,
): Conflict | undefined {
  const { program, scripts, source } = module
  const isStoryFile = /\.stories\.\w+$/.test(source.path)
  const passedOn = program.body.find(
    (it) => /^Export(Named|All)/.test(it.type) && Object(it).source?.value === from,
  )
  if (passedOn && isStoryFile) return { node: passedOn, action: 'exports its stories again' }

  const statements = program.body.filter(({ type }) => type !== 'ImportDeclaration')
  for (const reference of statements.flatMap((it) => referencesIn(it))) {
    const { name, node, ancestors } = reference
    const found = scripts.imports.get(name)
    if (found?.from !== from) continue
    const [story, member] = chainOf(reference).slice(found.imported === '*' ? 1 : 0)
    const exported = found.imported === '*' ? story?.key : found.imported
    const isSpread = story?.parent?.type === 'SpreadElement'
    if (member?.key === 'render' && member.parent?.type === 'CallExpression')
      return { node, action: `calls the render function of “${exported}”` }
    if (!index.some(({ exportName }) => exportName === exported)) continue
    if (hadFactories && member) return { node, action: `uses “${exported}” as a factory` }
    const isRender = story!.parent?.type === 'ObjectProperty' && keyOf(story!.parent) === 'render'
    if (member?.key === 'bind' || isRender || Object(story!.parent).callee === story!.node)
      return { node, action: `uses “${exported}” as a function` }
    if (isSpread && !withRender.includes(exported!) && !rendersAlike(module, from))
      return { node, action: `spreads “${exported}”, which would bring a render function along` }
    if (
      isStoryFile &&
      story!.parent?.type === 'VariableDeclarator' &&
      ancestors[0]?.type === 'ExportNamedDeclaration'
    )
      return { node, action: `exports “${exported}” again` }
  }
}

/** Whether a file's meta is a spread of the one in `from`, with the same `render` and `component`. */
function rendersAlike(module: CsfModule, from: string): boolean {
  const { meta } = storyExportsOf(module)
  if (!meta || fieldsOf(meta).has('render') || fieldsOf(meta).has('component')) return false
  const last = module.scripts.imports.get(Object(unreadPartsOf(meta).at(-1)?.node).name)
  return last?.from === from && last.imported === 'default'
}
