// Turns one example of Vue Styleguidist into the content of a `vue story` fence.
import type { Program } from '@babel/types'
import { memberNamed, propertyValue } from '../../../compiler/js/object-literals'
import { importsOf } from '../../../compiler/js/top-level'
import { edited, replacement, type Edit } from '../../../compiler/text/edits'
import { escapeScriptEnd } from '../../../contract/script-end-tag'
import { parseModule, rangeOfNode } from '../../../compiler/js/parse-script'
import { someNode } from '../../../compiler/js/search'
import { parseSfc, rangeOf } from '../../../compiler/sfc/parse-sfc'
import { pascalize } from '../../../compiler/sfc/template'
import { SourceText, type Range } from '../../../compiler/text/source-text'
import { codeOf, indent, memberRemoval, paragraphs, removal, stringIn, styleOf } from '../code'
import { leave } from '../conversion'
import { withScriptsFinished } from '../imports'
import { markupCode, namesAssignedIn, readSfc } from '../markup'
import { readStringTemplate } from '../string-template'
import { componentIn } from './options'
import { reactiveEdits, requireEdits } from './script'
import { vue2Edits } from './vue-2'

/** Whether code is made of an SFC's blocks. Markup may start with a `<template>` too, but that one has a directive. */
export function isSfc(code: string): boolean {
  if (!code.trimStart().startsWith('<')) return false
  const { descriptor } = parseSfc(new SourceText('example.vue', code), { readsExpressions: false })
  const { template, script, scriptSetup, customBlocks } = descriptor
  const isBlock = template && Object.keys(template.attrs).every((it) => it === 'lang')
  return !!(script ?? scriptSetup) || (!!isBlock && customBlocks.length === 0)
}

/** Gives an SFC, or only markup where the example has no more. `given` is the example alone. */
export function convertExample(given: SourceText): string {
  const source = withoutGlobalVue(given)
  const { text } = source
  if (isSfc(text)) return convertSfc(source)
  const isComponent = /^\s*(new Vue\(|export default\b|(module\.exports|exports\.default)\s*=)/m.test(text)
  const markupStart = isComponent ? text.length : text.search(/^[ \t]*</m)
  if (markupStart < 0) leave(source, 0, 'This example has no markup.', 'Give it some, if it is meant to run.')
  if (!text.slice(0, markupStart).trim()) return readMarkup(source, { start: 0, end: text.length }).code

  const range = { start: 0, end: markupStart }
  const program = parseScript(source, range)
  const imports = requireEdits(source, program)
  const { markup, edits, fromVue } = isComponent
    ? takeTemplateOption(source, program)
    : takeMarkupBelow(source, program, imports, markupStart)
  // An SFC's imports stand together, above its code.
  const copies = importsOf(program).map((it) => replacement(rangeOfNode(it), source.slice(rangeOfNode(it))))
  const hoisted = [...imports, ...copies].sort((a, b) => a.start - b.start)
  const rest = [...hoisted.map((it) => removal(text, it)), ...edits]
  const script = paragraphs([
    hoisted.map((it) => it.text).join('\n'),
    codeOf(text, { ...program, start: text.search(/\S/) }, rest, range).trim(),
  ])
  const draft = paragraphs([
    `<script${isComponent ? '' : ' setup'}>\n${escapeScriptEnd(script)}\n</script>`,
    `<template>\n${indent(markup, /\n\t/.test(markup) ? '\t' : '  ')}\n</template>`,
  ])
  const changes = {
    imports: [{ from: 'vue', names: fromVue }],
    wereUsed: new Set<string>(),
    style: styleOf(text),
  }
  return withScriptsFinished(source.path, draft, changes).trimEnd()
}

/** Vue 3 has no default export. `Vue.component('my-tag', MyTag)` can go, as <script setup> finds the import by that tag. */
function withoutGlobalVue(source: SourceText): SourceText {
  const registers = /^[ \t]*Vue\.component\(\s*['"]([\w-]+)['"],\s*(\w+)\s*\);?$/gm
  const isSetup = !isSfc(source.text) && !/new Vue\(|export default/.test(source.text)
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
  const statement = program.body.find((it) => someNode(it, ({ type }) => type === 'JSXElement'))
  if (statement)
    leave(
      source,
      statement,
      'This example has JSX, which Styleguidist compiles in a way of its own.',
      'Write it as a template.',
    )
  return program
}

function readMarkup(example: SourceText, place: Range, text = example.slice(place)) {
  const { source, nodes, range } = readStringTemplate(example, place, `\n${text}`)
  return {
    code: markupCode(source, nodes, range, vue2Edits(source, nodes)),
    assigned: namesAssignedIn(source, nodes),
  }
}

function takeMarkupBelow(source: SourceText, program: Program, imports: Edit[], start: number) {
  const { code, assigned } = readMarkup(source, { start, end: source.text.length })
  return { markup: code, ...reactiveEdits(program, assigned, imports) }
}

/** Takes the `template` out of `new Vue({ template, … })`. */
function takeTemplateOption(source: SourceText, program: Program) {
  const { statement = 0, object } = componentIn(program) ?? {}
  const member = memberNamed(object, 'template')
  const text = stringIn(propertyValue(member))
  if (!text)
    leave(
      source,
      statement,
      'This component has no template that is plain text.',
      'Write the example as a whole SFC.',
    )
  return {
    markup: readMarkup(source, rangeOfNode(propertyValue(member)!), text).code,
    edits: [memberRemoval(source.text, member!)],
    fromVue: [],
  }
}

function convertSfc(source: SourceText): string {
  const { script, scriptSetup, template, customBlocks } = parseSfc(source).descriptor
  if (!template && customBlocks[0])
    leave(source, 0, 'The markup beside this <script> is in no <template>.', 'Put it in one.')
  for (const block of [script, scriptSetup]) if (block && !block.lang) parseScript(source, rangeOf(block))
  const { scripts, markup } = readSfc(source)
  const imports = scripts.all.flatMap(({ program }) => requireEdits(source, program))
  return edited(source.text, [...vue2Edits(source, markup), ...imports]).trim()
}
