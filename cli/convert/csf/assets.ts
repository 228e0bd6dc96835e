// A string template finds a tag in `components`, and an SFC finds it among the script's names. The same goes for
// directives. These edits make each tag and directive find what it found before.
import type { Node } from '@babel/types'
import type { ElementNode } from '@vue/compiler-core'
import { isBuiltInDirective, isHTMLTag, isSVGTag } from '@vue/shared'
import { TAGS } from '../../../contract/public-names'
import { constantBehind } from '../../../compiler/csf/component-object'
import { withoutCasts } from '../../../compiler/sfc/parse-script'
import { rangeOf } from '../../../compiler/sfc/parse-sfc'
import { referencesIn } from '../../../compiler/sfc/references'
import { declaredIn } from '../../../compiler/sfc/renaming'
import { membersOf } from '../../../compiler/sfc/setup-function'
import {
  ATTRIBUTE,
  COMPONENT_TAG,
  directivesOf,
  elementsIn,
  NATIVE_TAG,
  pascalize,
  staticArgument,
  tagNameRange,
} from '../../../compiler/sfc/template'
import { bindingForDirective, bindingsForTag } from '../../../compiler/sfc/template-names'
import { namesInPattern } from '../../../compiler/sfc/top-level'
import type { Edit } from '../../../compiler/text/text-builder'
import { quoted } from '../code'
import { leave, readOrLeave } from '../conversion'
import { BUILT_IN_TAG, tagRenames } from '../markup'
import { attribute } from '../tags'
import type { NewScript } from './new-script'
import type { Render } from './render'

/** The attributes in which an SFC's compiler takes a path for an import. */
const ASSET_ATTRIBUTES: Record<string, RegExp> = {
  img: /^src(set)?$/,
  source: /^src(set)?$/,
  video: /^(src|poster)$/,
  image: /href$/,
  use: /href$/,
}

/** The edits that the markup of a render function needs. Declares what the script lacks. */
export function assetEdits(script: NewScript, render: Render): Edit[] {
  const components = registered(script, render, 'components')
  const directives = registered(script, render, 'directives')
  const elements = elementsIn(render.markup.nodes)
  return elements.flatMap((element) => [
    ...componentEdits(script, render, components, element),
    ...directiveEdits(script, render, directives, element),
    ...addressEdits(element),
  ])
}

/** The members of `components` or `directives`, by their names in PascalCase. */
function registered({ module }: NewScript, { fn, options }: Render, kind: string): Map<string, Node> {
  const { source, scripts } = module
  const locals = [
    ...fn.params.flatMap(namesInPattern),
    ...(fn.body.type === 'BlockStatement' ? fn.body.body : []).flatMap(declaredIn).map(({ name }) => name),
  ]
  function entriesOf(given: Node, seen: Node[]): [string, Node][] {
    const local = referencesIn(given).find(({ name }) => locals.includes(name))
    if (local)
      leave(
        source,
        local.node,
        `The ${kind} of this story use “${local.name}” of its render function.`,
        'Declare them at the top of the file.',
      )
    const node = constantBehind(scripts, given)
    if (node.type !== 'ObjectExpression' || seen.includes(node))
      leave(source, given, `These ${kind} cannot be told by name.`, 'Import each one, and list it.')
    return readOrLeave(source, node, () => membersOf(node, `list of ${kind}`)).flatMap(({ key, value }) =>
      key ? [[pascalize(key), withoutCasts(value)]] : entriesOf(value, [...seen, node]),
    )
  }
  return new Map(options.has(kind) ? entriesOf(options.get(kind)!, []) : [])
}

function componentEdits(
  script: NewScript,
  { markup }: Render,
  components: Map<string, Node>,
  element: ElementNode,
): Edit[] {
  const { source } = markup
  const wanted = pascalize(element.tag)
  if (element.tagType !== COMPONENT_TAG) return []
  if (wanted === 'Component') return dynamicEdits(script, markup, components, element)
  if (BUILT_IN_TAG.test(wanted)) return []
  const value = components.get(wanted)
  const found = bindingsForTag(element.tag).find(
    (name) => script.module.scripts.binds(name) && !script.isStory(name),
  )
  if (!value) {
    if (!found && !TAGS.some((it) => it === wanted)) return []
    const problem = `<${element.tag}> is not in this story’s components, and in an SFC it would be “${found ?? wanted}”.`
    leave(source, tagNameRange(element), problem, 'List it in components.')
  }
  if (value.type === 'Identifier' && value.name === found) return []
  const isTagName =
    value.type === 'Identifier' &&
    !isHTMLTag(value.name) &&
    !isSVGTag(value.name) &&
    /^[a-z]\w*$/i.test(value.name)
  const name = isTagName ? value.name : script.declareAsset(wanted, value)
  return !found && name === wanted ? [] : tagRenames(source, element, name)
}

/** `<component is="Card">` looks among the registered components, which an SFC does not have. */
function dynamicEdits(
  script: NewScript,
  { source, nodes }: Render['markup'],
  components: Map<string, Node>,
  element: ElementNode,
): Edit[] {
  const fixed = element.props.find((it) => it.type === ATTRIBUTE && it.name === 'is')
  if (fixed?.type === ATTRIBUTE) {
    const key = pascalize(fixed.value?.content ?? '')
    const value = components.get(key)
    return value
      ? [
          {
            ...rangeOf(fixed),
            text: `:is="${value.type === 'Identifier' ? value.name : script.declareAsset(key, value)}"`,
          },
        ]
      : []
  }
  const bound = directivesOf(element).find((it) => it.name === 'bind' && staticArgument(it) === 'is')
  const tags = elementsIn(nodes).map(({ tag }) => pascalize(tag))
  const strings = Array.from(script.module.source.text.matchAll(/(['"`])([\w-]+)\1/g), ([, , text]) =>
    pascalize(text!),
  )
  const named = [...components.keys()].find((key) => !tags.includes(key) || strings.includes(key))
  if (bound && named)
    leave(
      source,
      rangeOf(bound),
      `This may find “${named}” by its name, which an SFC does not register.`,
      'Bind :is to the component itself.',
    )
  return []
}

function directiveEdits(
  script: NewScript,
  { markup }: Render,
  directives: Map<string, Node>,
  element: ElementNode,
): Edit[] {
  for (const it of directivesOf(element)) {
    if (isBuiltInDirective(it.name)) continue
    const [wanted, value] = [bindingForDirective(it.name), directives.get(pascalize(it.name))]
    const name =
      value &&
      (value.type === 'Identifier' && value.name === wanted ? wanted : script.declareAsset(wanted, value))
    if (value ? name === wanted : !script.module.scripts.binds(wanted)) continue
    leave(
      markup.source,
      rangeOf(it),
      `In an SFC v-${it.name} is “${wanted}”, which is something else in this file.`,
      'Rename one of them.',
    )
  }
  return []
}

/** A string template leaves `src="./a.png"` to the browser. An SFC would import it, unless it is bound. */
function addressEdits({ tag, tagType, props }: ElementNode): Edit[] {
  return props.flatMap((it) => {
    const address =
      it.type === ATTRIBUTE &&
      tagType === NATIVE_TAG &&
      ASSET_ATTRIBUTES[tag]?.test(it.name) &&
      it.value?.content
    return address && !/^((https?:)?\/\/|data:|#)/.test(address)
      ? [{ ...rangeOf(it), text: attribute(`:${it.name}`, quoted(address)) }]
      : []
  })
}
