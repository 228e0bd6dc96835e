// A string template finds a tag in `components`, and an SFC finds it among the script's names. The same goes for
// directives. These edits make each tag and directive find what it found before.
import type { Node } from '@babel/types'
import type { ElementNode } from '@vue/compiler-core'
import { isBuiltInDirective, isHTMLTag, isSVGTag } from '@vue/shared'
import { mayBeFoundByName, registered } from '../../../compiler/formats/csf/assets'
import { referencesIn } from '../../../compiler/js/references'
import { rangeOf } from '../../../compiler/sfc/parse-sfc'
import {
  ATTRIBUTE,
  COMPONENT_TAG,
  directivesOf,
  elementsIn,
  pascalize,
  staticArgument,
  tagNameRange,
} from '../../../compiler/sfc/template'
import { bindingForDirective, bindingsForTag } from '../../../compiler/sfc/template-names'
import { replacement, type Edit } from '../../../compiler/text/edits'
import { TAGS } from '../../../contract/public-names'
import { leave, readOrLeave } from '../conversion'
import { BUILT_IN_TAG, tagRenames } from '../markup'
import { addressEdits } from '../string-template'
import type { NewScript } from './new-script'
import { isLocalOf, type Render } from './render'

/** The edits that the markup of a render function needs. Declares what the script lacks. */
export function assetEdits(script: NewScript, render: Render): Edit[] {
  const components = listedIn(script, render, 'components')
  const directives = listedIn(script, render, 'directives')
  const elements = elementsIn(render.markup.nodes)
  return elements.flatMap((element) => {
    const edits = componentEdits(script, render, components, element)
    declareDirectives(script, render, directives, element)
    return [...edits, ...addressEdits(element)]
  })
}

/** The members of `components` or `directives`, by their names in PascalCase. */
function listedIn(
  { module: { source, scripts } }: NewScript,
  { fn, options }: Render,
  kind: string,
): Map<string, Node> {
  const option = options.get(kind)
  if (!option) return new Map()
  const local = referencesIn(option).find(({ node }) => isLocalOf(fn, node))
  if (local)
    leave(
      source,
      local.node,
      `The ${kind} of this story use “${local.name}” of its render function.`,
      'Declare them at the top of the file.',
    )
  const members = readOrLeave(source, option, () => registered(scripts, option, new Map()))
  if (members.some(({ key }) => !key))
    leave(source, option, `These ${kind} cannot be told by name.`, 'Import each one, and list it.')
  return new Map(members.map(({ key, value }) => [pascalize(key!), value]))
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
  const is = element.props.find(
    (it) => it.type === ATTRIBUTE && it.value?.content.startsWith('vue:') && it.name === 'is',
  )
  if (is && components.size > 0)
    leave(
      source,
      rangeOf(is),
      'This finds a component by its name, which an SFC does not register.',
      'Write the component’s own tag.',
    )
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
  { source }: Render['markup'],
  components: Map<string, Node>,
  element: ElementNode,
): Edit[] {
  const fixed = element.props.find((it) => it.type === ATTRIBUTE && it.name === 'is')
  if (fixed?.type === ATTRIBUTE) {
    const key = pascalize(fixed.value?.content ?? '')
    const value = components.get(key)
    const name = value && (value.type === 'Identifier' ? value.name : script.declareAsset(key, value))
    return name ? [replacement(rangeOf(fixed), `:is="${name}"`)] : []
  }
  const bound = directivesOf(element).find((it) => it.name === 'bind' && staticArgument(it) === 'is')
  const named = [...components.keys()].find((key) =>
    mayBeFoundByName(key, source.text, script.module.source.text),
  )
  if (bound && named)
    leave(
      source,
      rangeOf(bound),
      `This may find “${named}” by its name, which an SFC does not register.`,
      'Bind :is to the component itself.',
    )
  return []
}

function declareDirectives(
  script: NewScript,
  { markup }: Render,
  directives: Map<string, Node>,
  element: ElementNode,
): void {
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
}
