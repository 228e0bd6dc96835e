import camelCase from 'lodash/camelCase'
import upperFirst from 'lodash/upperFirst'
import styleToObject from 'style-to-object'
import { placeOf, type JsxElement } from '../tree'
import type { SourceText } from '../../text/source-text'
import { dataValue } from './jsx'

const REACT_NAMES = new Map([
  ['class', 'className'],
  ['colspan', 'colSpan'],
  ['for', 'htmlFor'],
  ['rowspan', 'rowSpan'],
])

/** The declarations of a `style` attribute. MDX refuses a bad one too, but does not say where it is. */
export function readStyle(
  source: SourceText,
  at: number,
  tag: string,
  style: string,
): Record<string, string> {
  try {
    return styleToObject(style) ?? {}
  } catch {
    const problem = `The style of this <${tag}> is not valid CSS.`
    throw source.error('SYNTAX_ERROR', at, problem, 'Write style="name: value".')
  }
}

/** Lets a tag of HTML have the attributes of HTML. With a style as text, React would render none of the page. */
export function adaptHtmlAttributes(source: SourceText, { name: tag, attributes }: JsxElement): void {
  if (!tag || !/^[a-z][a-z\d]*$/.test(tag)) return
  for (const attribute of attributes) {
    if (attribute.type !== 'mdxJsxAttribute') continue
    attribute.name = REACT_NAMES.get(attribute.name) ?? attribute.name
    if (attribute.name !== 'style' || typeof attribute.value !== 'string') continue
    const declarations = Object.entries(readStyle(source, placeOf(attribute).start, tag, attribute.value))
    attribute.value = dataValue(declarations.map(([name, value]) => [reactProperty(name), value]))
  }
}

const reactProperty = (name: string) =>
  name.startsWith('--') ? name : name.startsWith('-') ? upperFirst(camelCase(name)) : camelCase(name)
