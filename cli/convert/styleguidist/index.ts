// Converts a component's examples from Vue Styleguidist to a `.stories.md` page.
import { posix } from 'node:path'
import { uniqBy } from 'lodash'
import type { Code } from 'mdast'
import { toString } from 'mdast-util-to-string'
import { visit } from 'unist-util-visit'
import { stringify } from 'yaml'
import { pascalize } from '../../../compiler/sfc/template'
import { pascalWords } from '../../../compiler/stories/names'
import { SourceText } from '../../../compiler/text/source-text'
import type { Edit } from '../../../compiler/text/text-builder'
import { edited, paragraphs, quoted, withRealBreaks } from '../code'
import { leave, noteAt, type Conversion, type Note } from '../conversion'
import { blockEdit, fence, parseMarkdown, rangeInMarkdown } from '../markdown'
import { BUILT_IN_TAG } from '../markup'
import { StoryTitles } from '../story-titles'
import { convertExample } from './example'
import { withOwnComponents } from './options'

/** Some Markdown, and the folder that its paths start from, as seen from the component's. */
export interface Document {
  source: SourceText
  folder: string
}

export interface StyleguidistInput {
  /** The component's path from the page. */
  component: string
  documents: Document[]
  /** The path from the page to the component that Styleguidist registers under a name. */
  findComponent(name: string): string | undefined
  /** A file's text, by its path from the page. */
  readFile(path: string): SourceText | undefined
}

const RUNS = /^(vue|html|jsx?|javascript|tsx?|typescript)?$/
const RELATIVE_PATH = /(?<=(?:\bfrom|\bimport|\brequire\()\s*['"])\.\.?\/[^'"]*/g

const importsOf = (paths: Map<string, string>) =>
  [...paths]
    .map(([name, path]) => `import ${name} from ${quoted(path)}`)
    .sort()
    .join('\n')

export function convertStyleguidist(input: StyleguidistInput): Conversion {
  const notes: Note[] = []
  const imports = new Map<string, string>()
  const titles = new StoryTitles()
  const ownName = pascalWords(posix.basename(input.component, '.vue'))

  /** The content of an example's fence. The components that it takes from the page are added to `imports`. */
  function storyCodeOf(example: SourceText): string {
    const { code, tags, declared } = convertExample(example)
    const used = [...new Set(tags.map(pascalize))].filter((it) => !BUILT_IN_TAG.test(it))
    function pathOf(name: string): string | undefined {
      const path = name === ownName ? input.component : input.findComponent(name)
      const note = `No component of the project is called ${name}. Register it in .storybook/preview.`
      if (!path) notes.push(noteAt(example, 0, note))
      return path
    }
    const sfc = new SourceText(example.path, code, { source: example, offsetOf: () => 0 })
    const standalone = withOwnComponents(sfc, used, pathOf)
    if (standalone) return standalone
    for (const name of used) {
      const path = !declared.some((it) => pascalize(it) === name) && pathOf(name)
      if (path) imports.set(name, path)
    }
    return code
  }

  function convertDocument(document: Document): string {
    const { source } = document
    const edits: Edit[] = []
    let heading: string | undefined
    visit(parseMarkdown(source.text), (node) => {
      if (node.type === 'heading') heading = toString(node).trim() || undefined
      const example = node.type === 'code' && exampleOf(input, document, node)
      if (!example) return
      const code = storyCodeOf(example)
      const name = titles.take(heading ?? (titles.count === 0 ? 'Default' : `Example ${titles.count + 1}`))
      edits.push(
        blockEdit(
          source.text,
          node,
          fence(name === heading ? 'vue story' : `vue story: ${name}`, withRealBreaks(code)),
        ),
      )
    })
    return edited(source.text, edits).replace(/^\n+/, '').trimEnd()
  }

  const prose = input.documents.map(convertDocument)
  // The front matter gives the component its file's name, unless the page imports that file under another one.
  if ([...imports.values()].filter((it) => it === input.component).length === 1) imports.delete(ownName)
  const script = importsOf(imports)
  const text = `${paragraphs([`---\n${stringify({ component: input.component })}---`, script && fence('js script', script), ...prose])}\n`
  return { text, notes: uniqBy(notes, (it) => it.text) }
}

/** The code of a block that Styleguidist runs, with its relative imports as seen from the page. */
function exampleOf(
  { readFile }: StyleguidistInput,
  { source, folder }: Document,
  node: Code,
): SourceText | undefined {
  const { start, end } = rangeInMarkdown(node)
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
  return new SourceText(source.path, rebased, {
    source,
    offsetOf: (offset) => (path ? start : Math.min(first + offset, end)),
  })
}
