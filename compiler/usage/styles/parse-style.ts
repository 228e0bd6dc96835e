import { parse as parseCss, type Container, type Root } from 'postcss'
import type { SFCStyleBlock } from 'vue/compiler-sfc'

// eslint-disable-next-line @typescript-eslint/no-require-imports -- Most story files have no style.
const styleParsers = () => require('./style-parsers') as typeof import('./style-parsers')

/** At-rules that only hold other rules. */
export const GROUPING_AT_RULES = /^(media|supports|container|scope|starting-style)$/

const parsed = new WeakMap<SFCStyleBlock, Root | undefined>()

/** The rules of a CSS or SCSS block. `undefined` for another language, or an error that the bundler will report. */
export function parseStyle(block: SFCStyleBlock): Root | undefined {
  if (!parsed.has(block)) parsed.set(block, parse(block))
  return parsed.get(block)
}

function parse({ lang = 'css', content }: SFCStyleBlock): Root | undefined {
  if (!['css', 'pcss', 'postcss', 'scss'].includes(lang)) return
  try {
    // A comment that names a source map must not make the parser read a file.
    const options = { map: { prev: false } }
    return (lang === 'scss' ? styleParsers().parseScss : parseCss)(content, options)
  } catch {
    return
  }
}

/** The full selectors of nested rules, at any depth: `.card { &__title {} }` gives `.card__title`. */
export function nestedSelectors({ nodes = [] }: Container, parents: string[]): string[] {
  return nodes.flatMap((child) => {
    if (child.type !== 'rule') return child.type === 'atrule' ? nestedSelectors(child, parents) : []
    const selectors = child.selectors.flatMap((own) =>
      parents.map((parent) => (own.includes('&') ? own.split('&').join(parent) : `${parent} ${own}`)),
    )
    return [...selectors, ...nestedSelectors(child, selectors)]
  })
}

/**
 * For each selector of a list, what markup must have for it to match: `<tag`, `.class` and `#id`.
 * What stands inside `:deep()`, `:not()` and their like, or after `>>>`, is ignored, as the markup need not have it.
 */
export function selectorParts(list: string): string[][] | undefined {
  if (/#\{|\/\/|%|&/.test(list)) return
  const { selectorParser } = styleParsers()
  try {
    return selectorParser()
      .astSync(list)
      .map(({ nodes }) => {
        if (nodes.some(({ value }) => /^::?(v-)?global$/.test(value ?? ''))) return []
        const deep = nodes.findIndex(({ value }) => /^(>>>|\/deep\/|::?(v-)?deep)$/.test(value ?? ''))
        return nodes.slice(0, deep < 0 ? undefined : deep).flatMap(({ type, value }) => {
          if (type === 'tag') return [`<${value.toLowerCase()}`]
          return type === 'class' ? [`.${value}`] : type === 'id' ? [`#${value}`] : []
        })
      })
  } catch {
    return
  }
}
