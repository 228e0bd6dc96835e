// Converts a component's examples from Vue Styleguidist to a `.stories.md` page.
import { posix } from 'node:path'
import { isHTMLTag, isSVGTag } from '@vue/shared'
import type { Code } from 'mdast'
import { toString } from 'mdast-util-to-string'
import { visit } from 'unist-util-visit'
import { stringify } from 'yaml'
import { placeOf } from '../../../compiler/formats/prose/tree'
import { pascalWords } from '../../../compiler/model/names'
import { rangeOf } from '../../../compiler/sfc/parse-sfc'
import { elementsIn, pascalize } from '../../../compiler/sfc/template'
import { edited, type Edit } from '../../../compiler/text/edits'
import { SourceText } from '../../../compiler/text/source-text'
import { VueSfcError } from '../../../contract/error'
import { stringCode } from '../../../contract/literal-code'
import { fenced } from '../../markdown-text'
import { assertCompiles } from '../check'
import { paragraphs, withRealBreaks } from '../code'
import { actionAt, leave, noteAt, type Conversion, type Note } from '../conversion'
import { blockEdit, parseMarkdown, unindented } from '../markdown'
import { BUILT_IN_TAG, readSfc } from '../markup'
import { StoryTitles } from '../story-titles'
import { addressEdits } from '../string-template'
import { convertExample, isSfc } from './example'
import { completedImports } from './imports'
import type { Document, StyleguidistInput } from './input'
import { linkEdits } from './links'
import { optionsEdits } from './options'

const RUNS = /^(vue|html|jsx?|javascript|tsx?|typescript)?$/
const RELATIVE_PATH = /(?<=(?:\bfrom|\bimport|\brequire\()\s*['"])\.\.?\/[^'"]*/g

const importLines = (paths: Map<string, string>) =>
  [...paths]
    .map(([name, path]) => `import ${name} from ${stringCode(path)}`)
    .sort()
    .join('\n')

export function convertStyleguidist(input: StyleguidistInput): Conversion {
  const notes: Note[] = []
  const imports = new Map<string, string>()
  const titles = new StoryTitles()
  const ownName = pascalWords(posix.basename(input.component, '.vue'))

  /** The fence of an example's story. Gives nothing for a block that only shows its code, or that cannot run. */
  function storyFence(document: Document, node: Code, heading?: string): string | undefined {
    try {
      const example = runnableCodeOf(input, document, node)
      if (!example) return
      const story = fenceContentFor(input, example, ownName)
      assertCompiles(example, new SourceText('Example.stories.md', fenced(story.code, 'vue story: Example')))
      notes.push(...story.notes)
      for (const [name, path] of story.imports) imports.set(name, path)
      const name = titles.take(heading ?? (titles.count === 0 ? 'Default' : `Example ${titles.count + 1}`))
      return fenced(story.code, name === heading ? 'vue story' : `vue story: ${name}`)
    } catch (error) {
      if (!(error instanceof VueSfcError)) throw error
      const text = 'This example cannot run, so the page only shows its code.'
      const note = noteAt(document.source, placeOf(node), text, `${error.problem} ${error.fix}`)
      // Code with no markup was only there to be read.
      notes.push({
        ...note,
        needsAction: node.value === '' || /^\s*<|template|return\s*\(?\s*</m.test(node.value),
      })
    }
  }

  function convertDocument(document: Document): string {
    const { source } = document
    const tree = parseMarkdown(source.text)
    const headings = tree.children.flatMap((it) => (it.type === 'heading' ? toString(it) : []))
    const edits: Edit[] = []
    let heading: string | undefined
    visit(tree, (node) => {
      if (node.type === 'heading') heading = toString(node).trim() || undefined
      if ('url' in node) edits.push(...linkEdits(input, document, node, { headings, notes }))
      const story = node.type === 'code' && storyFence(document, node, heading)
      if (story) edits.push(blockEdit(source.text, node, story))
    })
    return edited(source.text, edits).replace(/^\n+/, '').trimEnd()
  }

  const prose = input.documents.map(convertDocument)
  // The front matter gives the component its file's name, unless the page imports that file under another one.
  if ([...imports.values()].filter((it) => it === input.component).length === 1) imports.delete(ownName)
  const script = importLines(imports)
  const text = `${paragraphs([`---\n${stringify({ component: input.component })}---`, script && fenced(script, 'js script'), ...prose])}\n`
  return { text, notes }
}

/** The content of an example's fence, with the components that it takes from the page, by name. */
function fenceContentFor(input: StyleguidistInput, example: SourceText, ownName: string) {
  const [notes, imports] = [[] as Note[], new Map<string, string>()]
  const draft = withRealBreaks(convertExample(example))
  const isWhole = isSfc(draft)
  const sfc = isWhole ? draft : `<template>${draft}</template>`
  const source = new SourceText(example.path, sfc, { source: example, offsetOf: () => 0 })
  const { scripts, markup, descriptor } = readSfc(source)
  const addresses = elementsIn(markup).flatMap(addressEdits)
  if (addresses.length > 0)
    notes.push(
      noteAt(example, 0, 'The browser loads a file by its address here. List its folder in "staticDirs".'),
    )
  const edits = [...addresses, ...completedImports(input, source, scripts, notes)]

  const tags = elementsIn(markup).flatMap(({ tag }) =>
    isHTMLTag(tag) || isSVGTag(tag) ? [] : pascalize(tag),
  )
  const used = [...new Set(tags)].filter((it) => !BUILT_IN_TAG.test(it))
  function pathOf(name: string): string | undefined {
    const path = name === ownName ? input.component : input.findComponent(name)
    const text = 'No component of the project has this name. Register it in .storybook/preview.'
    if (!path) notes.push(actionAt(example, 0, text, name))
    return path
  }
  if (scripts.plain && !scripts.setup)
    return { code: edited(sfc, [...edits, ...optionsEdits(source, scripts, used, pathOf)]), notes, imports }
  const declared = [...scripts.imports.keys(), ...scripts.declarations.keys()]
  for (const name of used) {
    const path = !declared.some((it) => pascalize(it) === name) && pathOf(name)
    if (path) imports.set(name, path)
  }
  return { code: edited(sfc, edits, isWhole ? undefined : rangeOf(descriptor.template!)), notes, imports }
}

/** The code of a block that Styleguidist runs, with its relative imports as seen from the page. */
function runnableCodeOf(
  { readFile }: StyleguidistInput,
  { source, folder }: Document,
  node: Code,
): SourceText | undefined {
  const { start, end } = placeOf(node)
  const info = `${node.lang ?? ''} ${node.meta ?? ''}`
  const [, imported] = /^\[import\]\((.+)\)/.exec(info) ?? []
  if (
    (!imported && !RUNS.test(node.lang ?? '')) ||
    /\bstatic\b(?!"\s*:\s*false)/.test(info.replace(/\(.*\)/, '')) ||
    !(imported ?? node.value.trim())
  )
    return
  const path = imported && posix.join(folder, imported)
  const text = path ? readFile(path)?.text : node.value
  if (text === undefined) leave(source, start, `There is no file ${imported}.`, 'Correct the path.')
  const base = path ? posix.dirname(path) : folder
  const rebased =
    base === '.' ? text : text.replace(RELATIVE_PATH, (it) => posix.join(base, it).replace(/^(?!\.)/, './'))
  const first =
    /^\s*(`{3}|~{3})/.test(source.slice({ start, end })) && !path
      ? source.text.indexOf('\n', start) + 1
      : start
  const offsetOf = (offset: number) => (path ? start : Math.min(first + offset, end))
  return unindented(new SourceText(source.path, rebased, { source, offsetOf }))
}
