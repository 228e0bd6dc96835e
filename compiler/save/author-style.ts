import type { ArrayExpression, Node, ObjectExpression } from '@babel/types'
import type { LiteralStyle } from '../../contract/literal-code'
import { someNode } from '../js/search'
import { rangeOf } from '../sfc/parse-sfc'
import { ATTRIBUTE } from '../sfc/template'
import type { Analysis } from '../model/analysis'
import type { FoundStory } from '../model/story-tree'
import { indentAt } from '../text/indentation'

export type Quote = '"' | "'"

/** How the author of a file writes what we are about to add. Where the file has no example, this is Prettier's style. */
export interface AuthorStyle extends Omit<LiteralStyle, 'quote'> {
  attributeQuote: Quote
  /** `:` or `v-bind:` */
  bind: string
}

/** The story's own tag is the first example, and the file's other tags follow. */
export function authorStyleOf({ source, scripts, tree }: Analysis, story: FoundStory): AuthorStyle {
  const levels = [story.level, ...tree.levels]
  const props = levels.flatMap(({ node }) => node?.element.props ?? [])
  const quoted = props
    .map((prop) => source.slice(rangeOf(prop)).at(-1))
    .find((it) => it === '"' || it === "'")
  const bound = props.find((prop) => prop.type !== ATTRIBUTE && prop.name === 'bind' && prop.arg)

  /** The first answer that a list or an object among the fields gives. */
  function fromExample<T>(ask: (code: string, node: ObjectExpression | ArrayExpression) => T | undefined) {
    let answer: T | undefined
    for (const { value } of levels.flatMap(({ fields }) => fields)) {
      const answers = (node: Node) =>
        (node.type === 'ObjectExpression' || node.type === 'ArrayExpression') &&
        (answer = ask(source.slice(value.rangeOf(node)), node)) !== undefined
      if (value.decoded === undefined && someNode(value.node, answers)) break
    }
    return answer
  }

  const ownIndent = indentAt(source.text, rangeOf(story.node.element).start)
  const spaces = /^ +(?=<)/m.exec(source.text)?.[0] ?? '  '
  return {
    indent: ownIndent.startsWith('\t') ? '\t' : spaces,
    attributeQuote: quoted ?? '"',
    bind: bound && source.slice(rangeOf(bound)).startsWith('v-bind') ? 'v-bind:' : ':',
    bracePadding: fromExample((code) => /^\{( ?)[^\s}]/.exec(code)?.[1]) ?? ' ',
    hasTrailingComma:
      fromExample((code, { extra }) => (/\n\s*[\]}]$/.test(code) ? !!extra?.trailingComma : undefined)) ??
      true,
    dateClass: scripts.imports.has('Date') || scripts.declarations.has('Date') ? 'globalThis.Date' : 'Date',
  }
}
