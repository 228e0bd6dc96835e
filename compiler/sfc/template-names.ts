import type { ElementNode, TemplateChildNode } from '@vue/compiler-core'
import { camelize } from '@vue/shared'
import type { SFCDescriptor } from 'vue/compiler-sfc'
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
  elementsIn(nodes).flatMap(assetsOf)

const assetsOf = (element: ElementNode): string[] => [
  ...(element.tagType === NATIVE_TAG ? [] : bindingsForTag(element.tag)),
  ...directivesOf(element).map(({ name }) => bindingForDirective(name)),
]

/** The script names that a start tag may use outside its expressions: as a component, a directive or a `ref="…"`. */
export const namesInTag = (element: ElementNode): string[] => [
  ...assetsOf(element),
  ...element.props.flatMap((it) => (it.type === ATTRIBUTE && it.name === 'ref' && it.value?.content) || []),
]

/** Every name that some markup may take from the script. */
export const namesUsedByTemplate = (source: SourceText, nodes: readonly TemplateChildNode[]): string[] => [
  ...templateReferences(source, nodes).map(({ name }) => name),
  ...elementsIn(nodes).flatMap(namesInTag),
]

/** The names of a template's `<slot>`s. One whose name is computed counts as the default slot. */
export function slotNamesIn(markup: readonly TemplateChildNode[]): string[] {
  const names = elementsIn(markup).flatMap(({ tag, props }) => {
    const name = props.find((prop) => prop.type === ATTRIBUTE && prop.name === 'name')
    return tag === 'slot' ? (name?.type === ATTRIBUTE && name.value?.content) || 'default' : []
  })
  return [...new Set(names)]
}

const namesIn = (code: string): string[] => code.match(/(?<![\w$.])[\p{L}_$][\p{L}\d_$]*/gu) ?? []

/** The script names that a `v-bind()` in some CSS may read. */
export const namesBoundInCss = (css: string): string[] =>
  (css.match(/(?<=v-bind)\s*\([^;\n]*/g) ?? []).flatMap(namesIn)

export const namesInStyles = ({ cssVars = [] }: SFCDescriptor): string[] => cssVars.flatMap(namesIn)
