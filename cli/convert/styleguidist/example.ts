// Turns one example of Vue Styleguidist into the content of a `vue story` fence.
import type { Program } from '@babel/types'
import { isHTMLTag, isSVGTag } from '@vue/shared'
import { escapeScriptEnd } from '../../../contract/script-end-tag'
import { parseModule, rangeOfNode, someNode } from '../../../compiler/sfc/parse-script'
import { parseSfc, rangeOf } from '../../../compiler/sfc/parse-sfc'
import { Scripts } from '../../../compiler/sfc/scripts'
import { elementsIn, pascalize } from '../../../compiler/sfc/template'
import { importsOf, namesDeclaredBy } from '../../../compiler/sfc/top-level'
import { SourceText, type Range } from '../../../compiler/text/source-text'
import type { Edit } from '../../../compiler/text/text-builder'
import {
  edited,
  indent,
  memberRemoval,
  paragraphs,
  removal,
  styleOf,
  withoutExtraBlankLines,
  withRealBreaks,
} from '../code'
import { leave } from '../conversion'
import { markupCode, namesAssignedIn } from '../markup'
import { readStringTemplate } from '../string-template'
import { componentIn, optionOf } from './options'
import { reactiveEdits, requireEdits } from './script'
import { vue2Edits } from './vue-2'

export interface Example {
  code: string
  /** The tags of components in its markup, and the names that its script has for some of them. */
  tags: string[]
  declared: string[]
}

const SFC = /^(<!--[^]*?-->\s*)*<(script|style|template\s*>|template\s+lang)/
const tagsIn = (nodes: Parameters<typeof elementsIn>[0]) =>
  elementsIn(nodes)
    .map(({ tag }) => tag)
    .filter((it) => !isHTMLTag(it) && !isSVGTag(it))

/** `source` is the example alone. */
export function convertExample(given: SourceText): Example {
  const source = withoutGlobalVue(given)
  const { text } = source
  if (SFC.test(text.trim())) return convertSfc(source)
  const isComponent = /^\s*(new Vue\(|export default\b|(module\.exports|exports\.default)\s*=)/m.test(text)
  const markupStart = isComponent ? text.length : text.search(/^[ \t]*</m)
  if (markupStart < 0) leave(source, 0, 'This example has no markup.', 'Mark its fence as static.')
  if (!text.slice(0, markupStart).trim())
    return { ...readMarkup(source, { start: 0, end: text.length }), declared: [] }

  const range = { start: 0, end: markupStart }
  const program = parseScript(source, range)
  const imports = requireEdits(source, program)
  const declared = program.body.flatMap(namesDeclaredBy)
  if (isComponent) return { ...convertComponent(source, program, imports), declared }
  const markup = readMarkup(source, { start: markupStart, end: text.length })
  const { edits, fromVue } = reactiveEdits(program, markup.assigned, imports)
  const header =
    fromVue.length > 0 && `import { ${fromVue.sort().join(', ')} } from 'vue'${styleOf(text).semicolon}`
  // An SFC's imports stand together, above its code.
  const hoisted = [
    ...imports,
    ...importsOf(program).map((it) => ({ ...rangeOfNode(it), text: source.slice(rangeOfNode(it)) })),
  ].sort((a, b) => a.start - b.start)
  const removals = hoisted.map(({ start, end }) =>
    removal(text, { start, end: text[end] === ';' ? end + 1 : end }),
  )
  const lines = [header, ...hoisted.map((it) => it.text.replace(/;?$/, styleOf(text).semicolon))].filter(
    Boolean,
  )
  const script = paragraphs([lines.join('\n'), unindented(edited(text, [...removals, ...edits], range))])
  return { code: sfcOf(' setup', script, markup.code), tags: markup.tags, declared }
}

/** Vue 3 has no default export. `Vue.component('my-tag', MyTag)` can go, as <script setup> finds the import by that tag. */
function withoutGlobalVue(source: SourceText): SourceText {
  const registers = /^[ \t]*Vue\.component\(\s*['"]([\w-]+)['"],\s*(\w+)\s*\);?$/gm
  const isSetup = !SFC.test(source.text.trim()) && !/new Vue\(|export default/.test(source.text)
  const text = source.text
    .replace(registers, (line, tag: string, name: string) =>
      isSetup && pascalize(tag) === pascalize(name) ? '' : line,
    )
    .replace(
      /^[ \t]*(import Vue from ['"]vue['"]|(const|let|var) Vue = require\(['"]vue['"]\)(\.default)?);?$/m,
      '',
    )
  const use = text.search(/\bVue\.\w+\(/)
  const result = new SourceText(source.path, text, { source, offsetOf: (offset) => offset })
  if (use >= 0) leave(result, use, 'Vue 3 has no global Vue.', 'Import what the example needs.')
  return result
}

function parseScript(source: SourceText, range: Range): Program {
  const program = parseModule(source, range, 'jsx', 'Put TypeScript in a whole SFC.')
  assertNoJsx(source, program)
  return program
}

function assertNoJsx(source: SourceText, program: Program): void {
  const statement = program.body.find((it) => someNode(it, ({ type }) => type === 'JSXElement'))
  if (statement)
    leave(
      source,
      statement,
      'This example has JSX, which Styleguidist compiles in a way of its own.',
      'Write it as a template, or mark its fence as static.',
    )
}

/** A template string is never unindented, as that would change its text. */
const unindented = (script: string) =>
  script.includes('`') ? script : script.replace(RegExp(`^${/^\n*([ \t]*)/.exec(script)![1]}`, 'gm'), '')

function sfcOf(attributes: string, script: string, markup: string): string {
  const code = withoutExtraBlankLines(script)
  return `<script${attributes}>\n${escapeScriptEnd(code)}\n</script>\n\n<template>\n${withRealBreaks(indent(markup, /\n\t/.test(markup) ? '\t' : '  '))}\n</template>`
}

function readMarkup(example: SourceText, place: Range, text = example.slice(place)) {
  const { source, nodes, range } = readStringTemplate(example, place, `\n${text}`)
  const code = markupCode(source, nodes, range, vue2Edits(source, nodes))
  return { code, tags: tagsIn(nodes), assigned: namesAssignedIn(source, nodes) }
}

/** Moves the `template` of `new Vue({ template, … })` to the `<template>` of an SFC. */
function convertComponent(source: SourceText, program: Program, imports: Edit[]): Omit<Example, 'declared'> {
  const { statement, object } = componentIn(program) ?? {}
  const member = object && optionOf(object, 'template')
  const value = member?.type === 'ObjectProperty' ? member.value : undefined
  const text =
    value?.type === 'StringLiteral'
      ? value.value
      : value?.type === 'TemplateLiteral' && value.expressions.length === 0 && value.quasis[0]!.value.cooked
  if (!text)
    leave(
      source,
      statement ?? 0,
      'This component has no template that is plain text.',
      'Write the example as a whole SFC.',
    )
  const markup = readMarkup(source, rangeOfNode(value!), text)
  const script = edited(source.text, [...imports, memberRemoval(source.text, member!)])
  return { code: sfcOf('', unindented(script), markup.code), tags: markup.tags }
}

function convertSfc(source: SourceText): Example {
  const { descriptor, error } = parseSfc(source)
  if (error) throw error
  const written = [descriptor.script, descriptor.scriptSetup].filter((it) => it !== null)
  for (const block of written) if (!block.lang) parseScript(source, rangeOf(block))
  const scripts = new Scripts(source, descriptor)
  const nodes = descriptor.template?.ast?.children ?? []
  const edits = [
    ...vue2Edits(source, nodes),
    ...scripts.all.flatMap(({ program }) => requireEdits(source, program)),
  ]
  return {
    code: edited(source.text, edits).trim(),
    tags: tagsIn(nodes),
    declared: [...scripts.imports.keys(), ...scripts.declarations.keys()],
  }
}
