import camelCase from 'lodash/camelCase'
import mapKeys from 'lodash/mapKeys'
import upperFirst from 'lodash/upperFirst'
import { find, hastToReact, html } from 'property-information'
import styleToObject from 'style-to-object'
import { placeOf, type JsxElement } from '../tree'
import type { SourceText } from '../../../text/source-text'
import { dataValue } from './jsx'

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

/**
 * Rewrites the attributes of an HTML tag for React, which renders none of the page if a style is text.
 * `<p class="a" style="font-size: 2em">` becomes `<p className="a" style={{ fontSize: '2em' }}>`.
 */
export function adaptHtmlAttributes(source: SourceText, { name: tag, attributes }: JsxElement): void {
  if (!tag || !/^[a-z][a-z\d]*$/.test(tag)) return
  for (const attribute of attributes) {
    if (attribute.type !== 'mdxJsxAttribute') continue
    attribute.name = reactAttribute(attribute.name)
    if (attribute.name !== 'style' || typeof attribute.value !== 'string') continue
    const style = readStyle(source, placeOf(attribute).start, tag, attribute.value)
    attribute.value = dataValue(mapKeys(style, (_, name) => reactStyleName(name)))
  }
}

/** Flags and listeners keep their names: React would drop `allowFullScreen=""`, and throw at `onClick="go()"`. */
function reactAttribute(name: string): string {
  const { space, boolean, property } = find(html, name)
  return space && !boolean && !name.startsWith('on') ? (hastToReact[property] ?? property) : name
}

const reactStyleName = (name: string) =>
  name.startsWith('--') ? name : name.startsWith('-') ? upperFirst(camelCase(name)) : camelCase(name)
