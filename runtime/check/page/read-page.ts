import type { SeenNode } from '../../../contract/check'
import { cutOutStories } from './vue-tree'

/** What Storybook and its addons keep in the page, and what shows nothing. */
const NOT_CONTENT = 'script, style, link, body > .sb-wrapper, body > [id^="storybook-"]:not(#storybook-root)'

/** Enough styles to notice a missing rule. */
const STYLES =
  `display position visibility opacity color background-color font-size font-weight font-style text-align
  text-decoration-line width height max-width margin-top margin-left padding-top padding-left border-top-width
  border-top-color border-top-left-radius row-gap flex-direction align-items justify-content`.split(/\s+/)

/** The variable of a `v-bind()` in CSS, which is named after its file's scope id. */
const CSS_BINDING = /^--v?[\da-f]{8}/

/** A function that a spread has left in the DOM. Its text depends on the compiler, and Usage may leave it out. */
const FUNCTION_TEXT = /^(async\s*)?(function\b[^(]*\(|(\([^]*?\)|[\w$]+)\s*=>)/

export interface Reading {
  nodes: SeenNode[]
  elements: Element[]
}

/** All that the page shows, teleported content too, as a flat list. */
export function readPage(): Reading {
  const { replacements } = cutOutStories()
  const reading: Reading = { nodes: [], elements: [] }

  function read(element: Element, depth: number): void {
    reading.elements.push(element)
    reading.nodes.push({ depth, tag: element.localName, attributes: attributesOf(element) })
    const children = [...(element.shadowRoot?.childNodes ?? []), ...element.childNodes]
    const shown = children.flatMap((child) => replacements.get(child) ?? child)
    for (const child of withoutUnseenSpaces(element, joinTexts(shown))) {
      if (typeof child === 'string') reading.nodes.push({ depth: depth + 1, text: child })
      else read(child, depth + 1)
    }
  }
  read(document.body, 0)
  return reading
}

/** Drops comments, and makes one text of neighbours. */
function joinTexts(nodes: Node[]): (Element | string)[] {
  const joined: (Element | string)[] = []
  for (const node of nodes) {
    if (node instanceof Element && !node.matches(NOT_CONTENT)) joined.push(node)
    else if (node instanceof Text)
      joined.push((typeof joined.at(-1) === 'string' ? joined.pop() : '') + node.data)
  }
  return joined
}

/** A space shows only between two neighbours on one line. */
function withoutUnseenSpaces(parent: Element, children: (Element | string)[]): (Element | string)[] {
  if (/^(pre|pre-wrap|break-spaces)$/.test(getComputedStyle(parent).whiteSpace))
    return children.filter(Boolean)
  const isInline = (it?: Element | string) =>
    it instanceof Element && getComputedStyle(it).display.startsWith('inline')
  return children.flatMap((child, at): Element | string | [] => {
    if (typeof child !== 'string') return child
    let text = child.replace(/[ \t\r\n]+/g, ' ')
    if (!isInline(children[at - 1])) text = text.replace(/^ /, '')
    if (!isInline(children[at + 1])) text = text.replace(/ $/, '')
    return text || []
  })
}

function attributesOf(element: Element): Record<string, string> {
  const attributes: Record<string, string> = {}
  for (const { name, value } of element.attributes)
    if (!/^(data-v-|class$|style$)/.test(name) && !FUNCTION_TEXT.test(value))
      attributes[name] = value.replace(/^blob:.*/, 'blob:')

  const classes = [...element.classList].filter((it) => element !== document.body || !it.startsWith('sb-'))
  if (classes.length > 0) attributes.class = classes.sort().join(' ')
  const { style } = element as HTMLElement
  const declared = [...(style ?? [])].filter((name) => !CSS_BINDING.test(name)).sort()
  if (declared.length > 0)
    attributes.style = declared.map((it) => `${it}: ${style.getPropertyValue(it)}`).join('; ')

  if (element.matches('input, textarea, select')) {
    const { value, checked, indeterminate } = element as HTMLInputElement
    attributes['.value'] = value
    if (checked || indeterminate) attributes['.checked'] = indeterminate ? 'mixed' : 'true'
  }
  // Unlike `getComputedStyle`, this keeps `auto` and `50%`, and so does not depend on the layout.
  const computed = element.computedStyleMap()
  for (const name of STYLES) attributes[`css:${name}`] = String(computed.get(name))
  return attributes
}
