import type { Root } from 'mdast'
import { isMap, isScalar, parseDocument, type Node } from 'yaml'
import { pascalWords } from '../../../model/names'
import type { Range, SourceText } from '../../../text/source-text'
import { assertKnownField } from '../../../model/fields'
import type { ProseField } from '../model'
import type { PageModule } from '../module'
import { MARKDOWN_WORDING } from '../wording'

/** The fields that data can fill. */
const DATA_FIELDS = ['title', 'id', 'component', 'tags', 'args', 'argTypes', 'parameters', 'globals']

/** The meta fields of a page's front matter. Its `component` becomes an import of the module. */
export function readFrontMatter(module: PageModule, tree: Root): ProseField[] {
  const { source } = module
  const [node] = tree.children
  if (node?.type !== 'yaml') {
    if (!/^---[ \t]*\n\s*[\w-]+:/.test(source.text)) return []
    throw source.error(
      'UNCLOSED',
      { start: 0, end: 3 },
      'This front matter is not closed.',
      'End it with a line of ---.',
    )
  }

  const offset = source.text.indexOf('\n') + 1
  const rangeOf = ([start = 0, end = 0]: readonly number[] = []) => ({
    start: offset + start,
    end: offset + end,
  })
  const document = parseDocument(node.value, { prettyErrors: false, merge: true, logLevel: 'silent' })
  const [mistake] = [...document.errors, ...document.warnings]
  if (mistake) {
    const fix = 'Correct the YAML here. Text with a colon in it needs quotes, and indentation needs spaces.'
    throw invalid(source, rangeOf(mistake.pos), `${mistake.message}.`, fix)
  }
  const { contents } = document
  if (contents === null) return []
  if (!isMap(contents)) {
    throw invalid(
      source,
      rangeOf(contents.range),
      'Front matter is a list of fields.',
      'Write "title: Button".',
    )
  }

  return contents.items.map(({ key, value }) => {
    const at = rangeOf(key?.range ?? contents.range)
    const name = String(isScalar(key) ? key.value : key)
    assertKnownField({ source, wording: MARKDOWN_WORDING }, 'Stories', name, at)
    if (!DATA_FIELDS.includes(name)) {
      const fix = 'Set it in the default export of a "js script" fence.'
      throw invalid(source, at, `The field "${name}" takes JavaScript.`, fix)
    }
    let json: string
    try {
      json = JSON.stringify((value as Node | null)?.toJS(document) ?? null, refuseNonFinite)
    } catch (error) {
      throw invalid(
        source,
        at,
        `This is not plain data: ${(error as Error).message.split('\n')[0]}.`,
        'Write it out.',
      )
    }
    if (json === 'null')
      throw invalid(
        source,
        at,
        `The field "${name}" has no value.`,
        'Give it one, or remove it. A value that starts with # needs quotes.',
      )
    // As a number, a title of 1.10 would lose its last digit.
    if ((name === 'title' || name === 'id') && isScalar(value)) json = JSON.stringify(value.source)
    return { name, at, code: [name === 'component' ? importComponent(module, JSON.parse(json), at) : json] }
  })
}

function refuseNonFinite(_key: string, value: unknown): unknown {
  if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${value} is not a finite number`)
  return value
}

const invalid = (source: SourceText, at: Range, problem: string, fix: string) =>
  source.error('INVALID_FRONT_MATTER', at, problem, fix)

/** The component is in scope under the name of its file, so that markup can use it. */
function importComponent(module: PageModule, path: unknown, at: Range): string {
  if (typeof path !== 'string' || !/^[^\n]+[\\/][^\n]+$/.test(path)) {
    throw invalid(
      module.source,
      at,
      'The component is a path from this file.',
      'Write "component: ./Button.vue".',
    )
  }
  const specifier = path.replaceAll('\\', '/')
  for (const name of module.owners.keys())
    if (module.originOf(name) === specifier && module.isDefaultImport(name)) return name
  const stem = specifier
    .replace(/(\/index)?\.[^/]*$/, '')
    .split('/')
    .at(-1)!
  const words = pascalWords(stem)
  const name = /^\p{ID_Start}/u.test(words) && !module.binds(words) ? words : 'PageComponent'
  module.implied.set(name, { specifier, at })
  return name
}
