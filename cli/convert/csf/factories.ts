// Writes CSF factories as plain CSF 3, so that later steps see only that.
import type { CallExpression, Node } from '@babel/types'
import { readCsfModule, type CsfModule } from '../../../compiler/formats/csf/module'
import { storyExportsOf, type StoryExports, valueIn } from '../../../compiler/formats/csf/story-exports'
import { fieldsOf, methodCall, partFor, type StoryExport } from '../../../compiler/formats/csf/story-fields'
import { chainOf } from '../../../compiler/js/member-chain'
import { hasSpread, listedKeys } from '../../../compiler/js/object-literals'
import { isFunction, rangeOfNode, withoutCasts } from '../../../compiler/js/parse-script'
import type { Reference } from '../../../compiler/js/references'
import { insertion, replacement, type Edit } from '../../../compiler/text/edits'
import { TextBuilder } from '../../../compiler/text/text-builder'
import { PACKAGE } from '../../../contract/public-names'
import { firstItemEdit, styleOf } from '../code'
import { leave } from '../conversion'

/** `extend` joins these lists. It merges `args` and `globals` by name, `argTypes` and `parameters` deeply. */
const LISTS = ['decorators', 'loaders', 'beforeEach', 'afterEach']

/**
 * `meta.story({ … })` becomes `{ … }`, and `Primary.input.args` becomes `Primary.args`.
 * `Primary.extend({ args: { a } })` becomes `{ ...Primary, args: { ...Primary.args, a } }`.
 */
export function withoutFactories(module: CsfModule): CsfModule {
  const { source, scripts } = module
  const exports = storyExportsOf(module)
  const { factory } = exports
  if (!factory) return module
  const { quote, semicolon } = styleOf(source.text)
  const [metaName] = factory.names
  const calls = new Map(
    exports.all.map((it) => [
      it,
      withoutCasts(valueIn(scripts.declarations.get(it.localName!)!)) as CallExpression,
    ]),
  )

  const unwrapped = [...calls].flatMap(([story, call]): Edit[] => {
    const [given] = call.arguments
    // A factory gave its functions their parameters' types.
    const type = scripts.isTyped
      ? ` satisfies ${story === exports.meta ? 'FileMeta' : 'FileStory'}<typeof ${metaName}>`
      : ''
    const [open, close] = given && isFunction(withoutCasts(given)) ? ['{ render: ', ' }'] : ['', '']
    const base = methodCall(call).method === 'extend' ? methodCall(call).object : undefined
    if (!given)
      return [replacement(rangeOfNode(call), base ? `{ ...${source.slice(rangeOfNode(base))} }` : '{}')]
    return [
      { start: call.start!, end: given.start!, text: open },
      ...(base ? extensionEdits(module, exports, story, base, withoutCasts(given)) : []),
      { start: given.end!, end: call.end!, text: close + type },
    ]
  })
  const isCallee = ({ node }: Reference) =>
    [...calls.values()].some(({ callee }) => callee.start! <= node.start! && node.end! <= callee.end!)
  const reads = scripts.units
    .filter(({ statement }) => !/^Export/.test(statement.type) || Object(statement).declaration)
    .flatMap(({ references }) => references)
    .filter((it) => exports.named(it.name) && !isCallee(it))
    .flatMap((it) => memberEdits(module, exports.named(it.name)!, it))
  const types = `import type { FileMeta, FileStory } from ${quote}${PACKAGE}${quote}${semicolon}`
  const edits = [
    ...unwrapped,
    ...reads,
    ...(scripts.isTyped ? [insertion(module.program.body[0]!.start!, `${types}\n`)] : []),
    insertion(source.text.length, `\nexport default ${metaName}\n`),
  ]
  const text = new TextBuilder(source).copy({ start: 0, end: source.text.length }, edits).build()
  return readCsfModule(text, module.lang)
}

/** Spreads the base into the story, and each of its fields into the field that `extend` merges it with. */
function extensionEdits(
  { source }: CsfModule,
  exports: StoryExports,
  story: StoryExport,
  base: Node,
  object: Node,
): Edit[] {
  const fix = 'Write this story with meta.story(), and spread what it takes from the other.'
  const parent = base.type === 'Identifier' ? exports.named(base.name) : undefined
  if (!parent || object.type !== 'ObjectExpression' || hasSpread(object))
    leave(source, base, 'This extends a story of another file, or with fields that are not written out.', fix)
  const merges = [...fieldsOf(story).values()].flatMap(({ name, node }): Edit[] => {
    const inherited = inheritedValues(parent, name)
    const isList = LISTS.includes(name)
    if (inherited.length === 0 || !(isList || /^(args|globals|argTypes|parameters)$/.test(name))) return []
    const isNew = (key: string) => inherited.every((it) => listedKeys(it)?.includes(key) === false)
    const isSpreadEnough = isList
      ? [node, ...inherited].every(({ type }) => type === 'ArrayExpression')
      : node.type === 'ObjectExpression' && (/^(args|globals)$/.test(name) || listedKeys(node)?.every(isNew))
    if (!isSpreadEnough)
      leave(source, node, `extend() merges these ${name} in a way that a spread does not.`, fix)
    return [firstItemEdit(source.text, node, `...${parent.localName}.${name}`)]
  })
  return [firstItemEdit(source.text, object, `...${parent.localName}`), ...merges]
}

/** The values that a story and those that it extends give a field. */
function inheritedValues(story: StoryExport['base'], name: string): Node[] {
  const part = story && partFor(story, name)
  return story ? [...inheritedValues(story.base, name), ...(part ? [part.node] : [])] : []
}

function memberEdits({ source }: CsfModule, story: StoryExport, reference: Reference): Edit[] {
  const [name, member, field] = chainOf(reference)
  // In a story's args, what `composed` adds from the meta and the preview comes from there anyway.
  const [holder, object] = reference.ancestors.slice(-5)
  const startsArgs =
    member?.key === 'composed' &&
    field?.key === 'args' &&
    Object(holder).key?.name === 'args' &&
    Object(object).properties?.[0] === field.parent
  if (member?.key === 'input' || startsArgs)
    return [{ start: name!.node.end!, end: member.node.end!, text: '' }]
  if (member?.key === 'play' && inheritedValues(story, 'play').length > 0) return []
  leave(
    source,
    reference.node,
    `This code uses ${member?.key ? `.${member.key} of a factory` : 'a factory itself'}, which a story file does not have.`,
    member?.key === 'test'
      ? 'Write the test as a story with a play function.'
      : 'Read its fields from .input.',
  )
}
