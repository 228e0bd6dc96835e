// Prettier lays markup out by HTML's rules, and Vue reads it by its own: a line break between two tags is no space at all.
import { isEqual } from 'lodash'
import { parseSfc, rangeOf } from '../../compiler/sfc/parse-sfc'
import { SourceText } from '../../compiler/text/source-text'
import { indentationAt } from './code'

type Template = NonNullable<ReturnType<typeof parseSfc>['descriptor']['template']>
type Child = NonNullable<Template['ast']>['children'][number]

/** The elements right inside `<Stories>`. */
function storiesIn(text: string): Child[] {
  const { template } = parseSfc(new SourceText('new.vue', text), { readsExpressions: false }).descriptor
  return (template?.ast?.children ?? []).flatMap((it) =>
    'tag' in it ? it.children.filter((child) => 'tag' in child) : [],
  )
}

/** The text that Vue renders, nested as the elements are. */
function textsOf(node: Child): unknown {
  if ('tag' in node) return node.children.map(textsOf)
  return 'content' in node && typeof node.content === 'string' && !node.loc.source.startsWith('<!--')
    ? node.content
    : undefined
}

/** Marks with `prettier-ignore` each story of `text` that renders other spaces in `formatted`. */
export function withSpacesKept(text: string, formatted: string): string {
  const after = storiesIn(formatted).map(textsOf)
  return storiesIn(text)
    .filter((story, at) => !isEqual(textsOf(story), after[at]))
    .map((story) => rangeOf(story).start)
    .reduceRight(
      (out, at) => `${out.slice(0, at)}<!-- prettier-ignore -->\n${indentationAt(text, at)}${out.slice(at)}`,
      text,
    )
}
