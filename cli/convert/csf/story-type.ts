import { readCsfModule, type CsfModule } from '../../../compiler/formats/csf/module'
import { rangeOfNode } from '../../../compiler/js/parse-script'
import { pathsTo } from '../../../compiler/js/search'
import { replacement } from '../../../compiler/text/edits'
import { TextBuilder } from '../../../compiler/text/text-builder'

const NAME = 'CsfStory'
const NAMES_A_TYPE =
  /^TS(TypeReference|TypeAliasDeclaration|InterfaceDeclaration|ExpressionWithTypeArguments)$/

/** Most CSF in TypeScript has a type `Story`. The new file imports the tag of that name, so the type gets another. */
export function withStoryTypeRenamed(module: CsfModule): CsfModule {
  const { source, scripts, program } = module
  const paths = pathsTo(program, (it) => it.type === 'Identifier' && it.name === 'Story')
  const isValue = scripts.units.some(({ references }) => references.some(({ name }) => name === 'Story'))
  // Other files may import the type by its name.
  const isExported = paths.some((it) => it.at(-3)?.type === 'ExportNamedDeclaration')
  if (paths.length === 0 || isValue || isExported || source.text.includes(NAME)) return module
  const edits = paths.flatMap((path) => {
    const [parent, node] = [path.at(-2)!, path.at(-1)!]
    if (NAMES_A_TYPE.test(parent.type)) return replacement(rangeOfNode(node), NAME)
    if (parent.type !== 'ImportSpecifier' || parent.local !== node) return []
    const range = rangeOfNode(parent)
    return replacement(range, source.slice(range).replace(/( as Story)?$/, ` as ${NAME}`))
  })
  const text = new TextBuilder(source).copy({ start: 0, end: source.text.length }, edits).build()
  return readCsfModule(text, module.lang)
}
