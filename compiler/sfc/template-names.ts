import type { TemplateChildNode } from '@vue/compiler-core'
import { camelize } from '@vue/shared'
import type { SourceText } from '../text/source-text'
import { ATTRIBUTE, directivesOf, elementsIn, NATIVE_TAG, pascalize, templateReferences } from './template'

/** The script names that Vue tries for a tag, in order: `my-form.Item` gives `my-form`, `myForm` and `MyForm`. */
export function bindingsForTag(tag: string): string[] {
  const [root = ''] = tag.split('.')
  return [root, camelize(root), pascalize(root)]
}

/** The script name that Vue tries for a directive: `auto-focus` gives `vAutoFocus`. */
export const bindingForDirective = (name: string) => `v${pascalize(name)}`

/** The script names that Vue tries for the components and directives in some markup. */
export const assetNames = (nodes: readonly TemplateChildNode[]): string[] =>
  elementsIn(nodes).flatMap((element) => [
    ...(element.tagType === NATIVE_TAG ? [] : bindingsForTag(element.tag)),
    ...directivesOf(element).map(({ name }) => bindingForDirective(name)),
  ])

/** Every name that some markup may take from the script: in expressions, tags, directives and `ref="…"`. */
export function namesUsedByTemplate(source: SourceText, nodes: readonly TemplateChildNode[]): string[] {
  const refs = elementsIn(nodes)
    .flatMap(({ props }) => props)
    .flatMap((prop) => (prop.type === ATTRIBUTE && prop.name === 'ref' && prop.value?.content) || [])
  return [...templateReferences(source, nodes).map(({ name }) => name), ...assetNames(nodes), ...refs]
}
