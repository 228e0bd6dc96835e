// Takes hand-written `docs.source.code` out of a module, and with it the objects that held nothing else.
import type { Node } from '@babel/types'
import { constantBehind } from '../../../compiler/formats/csf/component-object'
import { readCsfModule, type CsfModule } from '../../../compiler/formats/csf/module'
import { storyExportsOf, type StoryExports } from '../../../compiler/formats/csf/story-exports'
import { fieldsOf } from '../../../compiler/formats/csf/story-fields'
import { listedKeys, memberNamed, propertyValue } from '../../../compiler/js/object-literals'
import { referencesIn } from '../../../compiler/js/references'
import { cutAtEdits } from '../../../compiler/text/edits'
import { TextBuilder } from '../../../compiler/text/text-builder'
import { memberRemoval } from '../code'
import { noteAt, type Note } from '../conversion'
import { functionBehind } from './render'

/** These only say how to show `code`. */
const ABOUT_CODE = ['code', 'language', 'type']

const memberOf = (node: Node | undefined, key: string) =>
  node?.type === 'ObjectExpression' ? memberNamed(node, key) : undefined

/** Without `dropsAll`, only the code goes that shares a string with a story's template: that markup would be there twice. */
export function withoutSourceCode(module: CsfModule, dropsAll = false): { module: CsfModule; notes: Note[] } {
  const { source, scripts } = module
  const exports = storyExportsOf(module)
  const parameters = exports.all
    .flatMap(({ parts }) => parts)
    .flatMap((it) =>
      it.kind === 'field' && it.name === 'parameters' ? constantBehind(scripts, it.node) : [],
    )
  const markupNames = markupConstantsOf(module, exports)
  const removed = [...new Set(parameters)].flatMap((object) => {
    const docs = memberOf(object, 'docs')
    const shown = memberOf(propertyValue(docs), 'source')
    const code = memberOf(propertyValue(shown), 'code')
    if (!code) return []
    const reads = scripts.namesBehind(referencesIn(propertyValue(code)!))
    if (!dropsAll && !markupNames.some((it) => reads.has(it))) return []
    const isAllAboutCode = listedKeys(propertyValue(shown))?.every((key) => ABOUT_CODE.includes(key))
    const isOnlySource = listedKeys(propertyValue(docs))?.length === 1
    return !isAllAboutCode ? code : isOnlySource ? docs! : shown!
  })
  if (removed.length === 0) return { module, notes: [] }
  // Copied piece by piece, since `copy` would put back the lines that an edit removes.
  const out = new TextBuilder(source)
  const edits = removed.map((it) => memberRemoval(source.text, it))
  for (const { kept } of cutAtEdits({ start: 0, end: source.text.length }, edits)) out.copy(kept)
  const note = 'Left out docs.source.code, which repeated the story’s markup. Usage takes its place.'
  return {
    module: readCsfModule(out.build(), module.lang),
    notes: dropsAll ? [] : removed.map((it) => noteAt(source, it, note)),
  }
}

/** The constants with markup that the templates of the file's stories are made from. */
function markupConstantsOf(module: CsfModule, { all }: StoryExports): string[] {
  const { source, scripts, objects } = module
  const renders = all
    .flatMap((it) => fieldsOf(it).get('render') ?? [])
    .map(({ node }) => functionBehind(module, node))
  const templates = objects.filter(({ ancestors }) => renders.some((it) => it && ancestors.includes(it)))
  return [...scripts.namesBehind(templates.flatMap(({ template }) => referencesIn(template)))].filter(
    (name) => {
      const value = scripts.declarations.get(name)?.constantValue
      return value && /<[a-z]/i.test(source.text.slice(value.start!, value.end!))
    },
  )
}
