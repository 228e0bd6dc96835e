// The browser compiles a string template with the options of its app, and Usage is pasted into an SFC, which the builder
// compiles with the project's. This writes the one so that it means the same in the other.
import type { TemplateChildNode } from '@vue/compiler-core'
import { assetAttributesOf, isExternalAddress } from '../../../contract/assets'
import { HOLE } from '../../../contract/csf-plan'
import { refuse } from '../../../contract/refusal'
import { delimitersOf, hideDelimiter, isSameDelimiters, type Delimiters } from '../../../contract/vue-options'
import { parseSfc, rangeOf } from '../../sfc/parse-sfc'
import { ELEMENT, INTERPOLATION, tagsOf, TEXT } from '../../sfc/template'
import { projectVueOptions } from '../../sfc/vue-options'
import { edited, type Edit } from '../../text/edits'
import { SourceText } from '../../text/source-text'

const START_TAG = /<([a-z][^\s/>]*)(?:"[^"]*"|'[^']*'|[^"'<>])*/gi
const PLAIN_ATTRIBUTE = RegExp(`(?<=\\s)([\\w:-]+)="(?!${HOLE})([^"'\\\\\\n&]+)"`, 'g')

/** The `<template>` block for a string template that is written with these delimiters. */
export function templateBlockOf(path: string, template: string, delimiters: Delimiters): string {
  const block = `<template>${withBoundAddresses(template.replace(/\r\n?/g, '\n'))}</template>`
  const target = delimitersOf(projectVueOptions())
  return isSameDelimiters(delimiters, target)
    ? block
    : withDelimiters(new SourceText(path, block), delimiters, target)
}

/** An SFC would import the address in `<img src="./a.png">`, which a string leaves as it is. So it becomes `:src="'./a.png'"`. */
const withBoundAddresses = (template: string): string =>
  template.replace(START_TAG, (tag, name: string) => {
    const assets = assetAttributesOf(projectVueOptions(), name)
    return tag.replace(PLAIN_ATTRIBUTE, (all, key, address) =>
      assets.includes(key) && !isExternalAddress(address) ? `:${key}="'${address}'"` : all,
    )
  })

/** From `{{ }}` to `[[ ]]`, the markup `{{ a }} [[b]]` becomes `[[ a ]] &#91;[b]]`. */
function withDelimiters(source: SourceText, from: Delimiters, [open, close]: Delimiters): string {
  const { descriptor, error } = parseSfc(source, { delimiters: from })
  if (error) refuse(`Its template is not valid in an SFC. ${error.problem} Correct it there.`)
  const editsOf = (node: TemplateChildNode): Edit[] => {
    if (node.type === ELEMENT) {
      // Vue's tree keeps no trace of `v-pre`.
      const isVerbatim = /\sv-pre\b/.test(source.slice(tagsOf(source, node).open))
      return isVerbatim ? [] : node.children.flatMap(editsOf)
    }
    const text = node.loc.source
    if (node.type === TEXT) return [{ ...rangeOf(node), text: hideDelimiter(text, open) }]
    if (node.type !== INTERPOLATION) return []
    const code = text.slice(from[0].length, -from[1].length).trim()
    return [{ ...rangeOf(node), text: `${open} ${hideDelimiter(code, close)} ${close}` }]
  }
  const edits = descriptor.template!.ast!.children.flatMap(editsOf)
  return edited(source.text, edits)
}
