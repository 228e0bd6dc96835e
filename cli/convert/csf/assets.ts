// A string template finds a tag in `components`, and an SFC finds it among the script's names. The same goes for
// directives. These edits make each tag and directive find what it found before.
import type { ElementNode } from '@vue/compiler-core'
import { findProp } from '@vue/compiler-dom'
import { isBuiltInDirective, isHTMLTag, isSVGTag } from '@vue/shared'
import { mayBeFoundByName } from '../../../compiler/formats/csf/assets'
import { rangeOf } from '../../../compiler/sfc/parse-sfc'
import {
  ATTRIBUTE,
  COMPONENT_TAG,
  directivesOf,
  elementsIn,
  pascalize,
  tagNameRange,
} from '../../../compiler/sfc/template'
import { bindingForDirective, bindingsForTag } from '../../../compiler/sfc/template-names'
import type { Edit } from '../../../compiler/text/edits'
import { leave } from '../conversion'
import { BUILT_IN_TAG, tagRenames } from '../markup'
import { addressEdits } from '../string-template'
import type { NewScript } from './new-script'
import type { Render } from './render'

/** The edits that the markup of a render function needs. Declares what the script lacks. */
export function assetEdits(script: NewScript, render: Render): Edit[] {
  return elementsIn(render.markup.nodes).flatMap((element) => {
    const edits = element.tagType === COMPONENT_TAG ? componentEdits(script, render, element) : []
    declareDirectives(script, render, element)
    return [...edits, ...addressEdits(element)]
  })
}

function componentEdits(script: NewScript, render: Render, element: ElementNode): Edit[] {
  const { source } = render.markup
  assertIsNotFoundByName(script, render, element)
  const [wanted, names] = [pascalize(element.tag), bindingsForTag(element.tag)]
  if (BUILT_IN_TAG.test(wanted)) return []
  const value = render.components.get(wanted)
  if (!value) {
    script.assertFindsNothing(names, source, tagNameRange(element), 'List it in components.')
    return []
  }
  const found = names.find((it) => script.keeps(it))
  if (value.type === 'Identifier' && value.name === found) return []
  const isTagName =
    value.type === 'Identifier' &&
    !isHTMLTag(value.name) &&
    !isSVGTag(value.name) &&
    /^[a-z]\w*$/i.test(value.name)
  const name = isTagName ? value.name : script.declareAsset(wanted, value)
  return !found && name === wanted ? [] : tagRenames(source, element, name)
}

/** `is="Card"` looks among the registered components, which an SFC does not have. */
function assertIsNotFoundByName(
  script: NewScript,
  { markup, components }: Render,
  element: ElementNode,
): void {
  const is = findProp(element, 'is', false, true)
  const text = (is?.type === ATTRIBUTE && is.value?.content) || ''
  const isDynamic = pascalize(element.tag) === 'Component'
  const mayFind = (key: string) =>
    is?.type === ATTRIBUTE
      ? text.startsWith('vue:') || (isDynamic && pascalize(text) === key)
      : isDynamic && mayBeFoundByName(key, markup.source.text, script.module.source.text)
  const named = is && [...components.keys()].find(mayFind)
  if (named)
    leave(
      markup.source,
      rangeOf(is),
      `This finds a component by its name, perhaps “${named}”, which an SFC does not register.`,
      'Write the component’s own tag, or bind :is to the component itself.',
    )
}

function declareDirectives(script: NewScript, { markup, directives }: Render, element: ElementNode): void {
  for (const it of directivesOf(element).filter(({ name }) => !isBuiltInDirective(name))) {
    const [wanted, value] = [bindingForDirective(it.name), directives.get(pascalize(it.name))]
    if (!value) script.assertFindsNothing([wanted], markup.source, rangeOf(it), 'List it in directives.')
    else if (Object(value).name !== wanted && script.declareAsset(wanted, value) !== wanted)
      leave(
        markup.source,
        rangeOf(it),
        `In an SFC v-${it.name} is “${wanted}”, which is something else in this file.`,
        'Rename one of them.',
      )
  }
}
