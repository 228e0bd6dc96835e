// Edits the text of `.storybook/main`, so that Storybook finds and loads the new files.
import { posix } from 'node:path'
import type { Node } from '@babel/types'
import picomatch from 'picomatch'
import { loadConfig, printConfig } from 'storybook/internal/csf-tools'
import { PACKAGE } from '../../contract/public-names'
import { keyOf, withoutCasts } from '../../compiler/sfc/parse-script'
import { styleOf } from './code'

/** Both paths are from the folder of the configuration, with forward slashes. */
export interface Move {
  from: string
  to: string
  /** Whether this Storybook is the nearest above the file. It then takes the new file even if it did not have the old one. */
  isNearest: boolean
}

export interface ConfigEdit {
  text: string
  /** What was changed. */
  done: string[]
  /** What only the user can change. */
  advice: string[]
}

/** An entry of `stories`. `glob` is the part that is written as `node`. */
interface Entry {
  directory: string
  glob: string
  node?: Node & { value: string }
}

/** What Storybook looks for in a folder that is given with no pattern. */
const DEFAULT_FILES = '**/*.@(mdx|stories.@(js|jsx|mjs|ts|tsx))'

export function editMainConfig(text: string, moves: Move[]): ConfigEdit {
  const config = loadConfig(text).parse()
  const list = config.getFieldNode(['stories']) as Node | undefined
  const items =
    list && withoutCasts(list).type === 'ArrayExpression'
      ? (Object(withoutCasts(list)).elements as Node[])
      : undefined
  const entries = (items ?? []).map(entryOf)
  const known = entries.filter((it) => it !== undefined)
  const result: ConfigEdit = { text, done: [], advice: [] }
  const advise = (it: string) => void (result.advice.includes(it) || result.advice.push(it))
  const matchers = new Map<string, (path: string) => boolean>()
  function matches({ directory, glob }: Entry, path: string): boolean {
    const pattern = posix.join(directory, glob)
    if (!matchers.has(pattern)) matchers.set(pattern, picomatch(pattern, { dot: true }))
    return matchers.get(pattern)!(path)
  }
  const setGlob = (entry: Entry, glob: string) => void (entry.glob = entry.node!.value = glob)

  const own = moves.filter((move) => move.isNearest || known.some((it) => matches(it, move.from)))
  for (const { from, to } of own) {
    if (known.some((it) => matches(it, to))) continue
    const extension = posix.extname(to).slice(1)
    const hadOld = known.filter((it) => matches(it, from))
    const named = hadOld.find(({ node, glob }) => node && !picomatch.scan(glob).isGlob)
    // Storybook makes a missing title from the path below the entry's folder, so a story stays with its entry.
    const entry = (hadOld.length > 0 ? hadOld : known).find(
      (it) => it.node && matches({ ...it, glob: widened(it.glob, extension) }, to),
    )
    if (named) setGlob(named, named.glob.replace(/[^/]*$/, posix.basename(to)))
    else if (entry) setGlob(entry, widened(entry.glob, extension))
    else if (!items || entries.includes(undefined) || hadOld.some(({ directory }) => directory !== '.')) {
      advise(`Make sure that "stories" takes *.stories.${extension} files.`)
      continue
    } else {
      const folder = hadOld[0] ? picomatch.scan(hadOld[0].glob).base : /^(\.\.\/)*([^/]+\/)?/.exec(to)![0]
      const glob = posix.join(folder, `**/*.stories.${extension}`)
      config.appendValueToArray(['stories'], glob)
      known.push({ directory: '.', glob })
    }
    result.done = ['"stories"']
  }

  if (own.length > 0 && !text.includes(PACKAGE)) {
    const addons = config.getFieldNode(['addons']) as Node | undefined
    // A new list would take the place of the one that a spread brings.
    const mayInherit = config._exportsObject?.properties.some(({ type }) => type === 'SpreadElement')
    if (!items || (addons ? addons.type !== 'ArrayExpression' : mayInherit))
      advise(`Add '${PACKAGE}' to "addons".`)
    else {
      config.appendValueToArray(['addons'], PACKAGE)
      result.done.push('"addons"')
    }
  }
  const { quote, indent } = styleOf(text)
  const options = {
    quote: text.includes(quote) && quote === "'" ? 'single' : 'double',
    useTabs: indent === '\t',
    tabWidth: indent === '\t' ? 4 : indent.length,
    lineTerminator: '\n',
    wrapColumn: 120,
    trailingComma: true,
  } as const
  if (result.done.length === 0) return result
  // The printer ends a statement that it has changed with a semicolon.
  const { code } = printConfig(config, options)
  return { ...result, text: text.includes(';') ? code : code.replace(/^\};$/gm, '}') }
}

function entryOf(given: Node): Entry | undefined {
  const node = withoutCasts(given)
  if (node.type === 'StringLiteral') {
    const isFolder = !picomatch.scan(node.value).isGlob && !/\.\w+$/.test(node.value)
    return isFolder
      ? { directory: '.', glob: posix.join(node.value, DEFAULT_FILES) }
      : { directory: '.', glob: node.value, node }
  }
  if (node.type !== 'ObjectExpression') return
  const member = (name: string) =>
    Object(node.properties.find((it) => it.type !== 'ObjectProperty' || keyOf(it) === name)).value as
      Node | undefined
  const [directory, files] = [member('directory'), member('files')]
  if (directory?.type !== 'StringLiteral' || (files && files.type !== 'StringLiteral')) return
  return { directory: directory.value, glob: files?.value ?? DEFAULT_FILES, node: files }
}

/** `*.stories.@(js|ts)` becomes `*.stories.@(js|ts|vue)`, and `*.stories.ts` becomes `*.stories.@(ts|vue)`. */
function widened(glob: string, extension: string): string {
  return glob
    .replace(/(\.?stories\.[@+?*]?\([\w|]+)\)/, `$1|${extension})`)
    .replace(/(\.stories\.\{[\w, ]+)\}/, `$1,${extension}}`)
    .replace(/(\*.*\.stories\.)([\w[\]]+)$/, `$1@($2|${extension})`)
}
