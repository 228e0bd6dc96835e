// Prettier lays markup out by HTML's rules, and Vue reads it by its own: a line break between two tags is no space at all.
import type { TemplateChildNode } from '@vue/compiler-core'
import { isEqual } from 'lodash'
import { rangeOf } from '../../compiler/sfc/parse-sfc'
import { edited } from '../../compiler/text/edits'
import { SourceText } from '../../compiler/text/source-text'
import { indent, withRealBreaks } from './code'
import { markupCode, readSfc } from './markup'

/** The elements right inside `<Stories>`. */
const storiesIn = (source: SourceText) =>
  readSfc(source).markup.flatMap((it) => ('tag' in it ? it.children.filter((child) => 'tag' in child) : []))

/** The text that Vue renders, nested as the elements are. */
function textsOf(node: TemplateChildNode): unknown {
  if ('tag' in node) return node.children.map(textsOf)
  return 'content' in node && typeof node.content === 'string' && !node.loc.source.startsWith('<!--')
    ? node.content
    : undefined
}

/** The indentation of the first tag inside `<template>`, which is one level. */
const levelIn = (text: string) => /^<template>\n([ \t]+)/m.exec(text)?.[1] ?? '  '

/**
 * Marks with `prettier-ignore` each story of `text` that renders other spaces in `formatted`.
 * Prettier copies such a story as it is, so it gets the indentation of `formatted` here.
 */
export function withSpacesKept(text: string, formatted: string): string {
  const source = new SourceText('new.vue', text)
  const stories = storiesIn(source)
  const after = storiesIn(new SourceText('new.vue', formatted)).map(textsOf)
  const changed = stories.filter((story, at) => !isEqual(textsOf(story), after[at]))
  const edits = changed.map((story) => {
    const range = rangeOf(story)
    const [from, to] = [levelIn(text), levelIn(formatted)]
    const code = markupCode(source, [story], range, []).replace(RegExp(`^(${from})+`, 'gm'), (levels) =>
      to.repeat(levels.length / from.length),
    )
    return { ...range, text: `<!-- prettier-ignore -->\n${indent(code, to + to)}` }
  })
  return withRealBreaks(edited(text, edits))
}
