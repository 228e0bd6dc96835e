import { refractor } from 'refractor/core'
import json from 'refractor/json'
import markdown from 'refractor/markdown'
import scss from 'refractor/scss'
import tsx from 'refractor/tsx'
import yaml from 'refractor/yaml'
import { EMBEDDED, vue } from './vue-grammar'

for (const syntax of [tsx, scss, json, yaml, markdown, vue]) refractor.register(syntax)
refractor.alias({ typescript: ['mts', 'cts'], javascript: ['mjs', 'cjs'], markdown: ['mdx'], scss: ['less'] })

export interface Piece {
  text: string
  /** Prism's token names for this text, the innermost first. */
  kinds: string[]
}

type Node = ReturnType<typeof refractor.highlight>['children'][number]

function* piecesOf(nodes: Node[], outerKinds: string[]): Generator<Piece> {
  for (const node of nodes) {
    if (node.type === 'text') yield { text: node.value, kinds: outerKinds }
    if (node.type !== 'element') continue
    const kinds = node.properties.className as string[]
    yield* piecesOf(node.children, kinds.includes(EMBEDDED) ? [] : [...kinds, ...outerKinds])
  }
}

/** The text's lines, each with its line end. `language` is a name or a file extension; an unknown one is plain. */
export function highlightLines(text: string, language: string): Piece[][] {
  const pieces = refractor.registered(language)
    ? piecesOf(refractor.highlight(text, language).children, [])
    : [{ text, kinds: [] }]

  const lines: Piece[][] = [[]]
  for (const { text, kinds } of pieces) {
    for (const part of text.split(/(?<=\n)/)) {
      if (part) lines.at(-1)?.push({ text: part, kinds })
      if (part.endsWith('\n')) lines.push([])
    }
  }
  return lines.filter((line) => line.length > 0)
}
