import { basename, dirname, join, resolve } from 'node:path'
import { groupBy, memoize } from 'lodash'
import { pascalWords } from '../../compiler/model/names'
import { parseSfc, rangeOf } from '../../compiler/sfc/parse-sfc'
import { normalizeText, SourceText } from '../../compiler/text/source-text'
import { TextBuilder } from '../../compiler/text/text-builder'
import { isFile, projectPath } from '../../host/files'
import { ProjectModules } from '../../host/project-modules'
import { templateErrorIn } from '../convert/check'
import { leave, type Note } from '../convert/conversion'
import { unindented } from '../convert/markdown'
import { convertStyleguidist } from '../convert/styleguidist'
import type { Document } from '../convert/styleguidist/input'
import type { Workspace } from '../project/workspace'
import type { Job, Source } from './job'

const CONFIG = /^styleguide\.config\.[cm]?js$/
const SCRIPT = /\.[cm]?[jt]sx?$/
const isComponent = (file: string) =>
  file.endsWith('.vue') && !/\.stor(y|ies)\.vue$/.test(file) && isFile(file)
const stemOf = (file: string) => basename(file).replace(/\.\w+$/, '')
/** A component in `index.vue` has its folder's name. */
const fileNameOf = (file: string) =>
  pascalWords(/^index$/i.test(stemOf(file)) ? basename(dirname(file)) : stemOf(file))
const targetOf = (component: string) => component.replace(/\.vue$/, '.stories.md')
const specifierOf = (folder: string, file: string) => projectPath(folder, file).replace(/^(?!\.\.\/)/, './')

export const styleguidistJobs: Source = (workspace, files) => {
  // A link has a component's name in lower case.
  const keyOf = (name: string) => `<${name.toLowerCase()}>`
  // Styleguidist registers a component under its display name, its `name`, or else its file's name.
  const byName = memoize(() => {
    const named = workspace.files.filter(isComponent).flatMap((file) => {
      const written = [
        /@displayName +(.+)/,
        /(?:export default|defineOptions)[^{]*\{\s*name: *['"](.+?)['"]/,
      ].flatMap((it) => it.exec(workspace.textOf(file))?.[1] ?? [])
      return [...new Set([...written.map(pascalWords), fileNameOf(file)])].map((name) => ({ name, file }))
    })
    return groupBy(named, ({ name }) => keyOf(name))
  })
  function findComponent(name: string, from: string): string | undefined {
    const packageOf = (file: string) => workspace.nearest(file, /^package\.json$/)
    const steps = (file: string) => projectPath(dirname(from), file).split('../').length
    const found = (byName()[keyOf(name)] ?? [])
      .map(({ file }) => file)
      .filter((it) => packageOf(it) === packageOf(from))
    const [nearest] = found.sort((a, b) => steps(a) - steps(b))
    return nearest && specifierOf(dirname(from), nearest)
  }

  const modules = new ProjectModules()
  const pagesIn = memoize((folder: string) => pagesOf(workspace, folder))
  const docsBlocksOf = memoize((component: string) => {
    if (!workspace.textOf(component).includes('<docs')) return []
    const source = new SourceText(workspace.shownPath(component), normalizeText(workspace.textOf(component)))
    return parseSfc(source, { readsExpressions: false }).descriptor.customBlocks.filter(
      ({ type }) => type === 'docs',
    )
  })
  const markdownOf = (component: string) => [
    ...new Set([pagesIn(dirname(component)).get(component) ?? [], docletsIn(workspace, component)].flat()),
  ]
  const hasExamples = (component: string) => markdownOf(component).length + docsBlocksOf(component).length > 0

  function documentsOf(component: string): Document[] {
    const [folder, source] = [dirname(component), workspace.read(component)]
    function documentOf(file: string): Document {
      if (!isFile(file))
        leave(
          source,
          0,
          `There is no file ${workspace.shownPath(file)}.`,
          'Correct its path in the component.',
        )
      return { source: workspace.read(file), folder: projectPath(folder, dirname(file)) || '.' }
    }
    const blocks = docsBlocksOf(component).map((it): Document => {
      if (it.src) return documentOf(resolve(folder, it.src))
      // Markdown reads indented prose as code. Indented markup is meant as that.
      const isMarkup = it.content.trimStart().startsWith('<')
      return {
        source: isMarkup
          ? new TextBuilder(source).copy(rangeOf(it)).build()
          : unindented(source, rangeOf(it)),
        folder: '.',
      }
    })
    return [...blocks, ...markdownOf(component).map(documentOf)]
  }
  function findPage(file: string, folder: string): string | undefined {
    const owner = [file, ...workspace.filesRightIn(dirname(file))].find(
      (it) => isComponent(it) && (it === file ? hasExamples(it) : markdownOf(it).includes(file)),
    )
    return owner && specifierOf(folder, targetOf(owner))
  }

  const named = new Set(files)
  const folders = new Set(files.map(dirname))
  const components = workspace.files.filter((it) => folders.has(dirname(it)) && isComponent(it))
  const jobs = components.flatMap((component): Job[] => {
    const folder = dirname(component)
    const page = pagesIn(folder).get(component)
    if (!(named.has(component) || named.has(page ?? '')) || !hasExamples(component)) return []
    const convert = () =>
      convertStyleguidist({
        component: specifierOf(folder, component),
        documents: documentsOf(component),
        findComponent: (name) => findComponent(name, component),
        findPage: (path) => findPage(join(folder, path), folder),
        resolve(specifier) {
          const file = modules.resolve(component, specifier)
          return file && specifierOf(folder, file)
        },
        readFile: (path) => (isFile(join(folder, path)) ? workspace.read(join(folder, path)) : undefined),
      })
    return [{ path: page ?? component, target: targetOf(component), removes: [], convert }]
  })
  const owned = new Set([
    ...[...folders].flatMap((it) => [...pagesIn(it).values()]),
    ...components.flatMap((it) => docletsIn(workspace, it)),
  ])
  const configs = new Set(jobs.flatMap(({ path }) => workspace.nearest(path, CONFIG) ?? []))
  const advice = [
    ...[...configs].flatMap((it) => setupAdvice(workspace, it)),
    ...jobs.flatMap(({ target }) => vue2Advice(workspace, target.replace(/\.stories\.md$/, '.vue'))),
  ]
  return { jobs, advice, left: files.flatMap((it) => unreachedExamplesIn(workspace, it, owned) ?? []) }
}

/** The settings that the examples ran with, and that Storybook needs too. */
function setupAdvice(workspace: Workspace, config: string): string[] {
  const text = workspace.textOf(config)
  const keys = new Set(
    text.match(/\b(require|enhancePreviewApp|renderRootJsx|context|assetsDir|alias)(?=:)/g),
  )
  const name = workspace.shownPath(config)
  return keys.size > 0
    ? [`${name} has ${[...keys].join(', ')}. Give Storybook the same: see docs/migrate-styleguidist.md.`]
    : []
}

/** A component that does not compile would stop the whole build of a Storybook. */
function vue2Advice(workspace: Workspace, component: string): string[] {
  const text = workspace.textOf(component)
  const error = templateErrorIn(new SourceText(workspace.shownPath(component), text))
  return error
    ? [
        `${error.place!.file}:${error.place!.line} must compile on Vue 3 before its page opens: ${error.problem}`,
      ]
    : []
}

function docletsIn(workspace: Workspace, component: string): string[] {
  const tags = workspace.textOf(component).matchAll(/^\s*\*\s*@example +(\S+\.md)\s*$/gm)
  return Array.from(tags, ([, path]) => resolve(dirname(component), path!))
}

/** Reports a file whose examples reach no page. `owned` are the Markdown files that do reach one. */
function unreachedExamplesIn(workspace: Workspace, file: string, owned: Set<string>): Note | undefined {
  const left = (text: string) => ({ file: workspace.shownPath(file), line: 1, text })
  const notVue = (script: string) =>
    left(`Only a .vue component gets a page. Write the stories of ${basename(script)} by hand.`)
  if (SCRIPT.test(file)) return isFile(file) && docletsIn(workspace, file)[0] ? notVue(file) : undefined
  if (!/\.md$/i.test(file) || !isFile(file) || owned.has(file)) return
  const folder = dirname(file)
  const beside = workspace.filesRightIn(folder)
  const isReadme = /^readme$/i.test(stemOf(file)) && !beside.includes(join(folder, 'package.json'))
  const scripts = beside.filter((it) => SCRIPT.test(it))
  const script = scripts.find((it) => stemOf(it).toLowerCase() === stemOf(file).toLowerCase())
  if (script) return notVue(script)
  if (!isReadme) return
  if (beside.some(isComponent))
    return left('No component here takes this file. Give it the name of one, or name it in an @example tag.')
  // Any folder of modules may have an index file and a Readme, but only a component's has examples.
  const hasCode = /^\s*(```|~~~|<\w)/m.test(workspace.textOf(file))
  const owner = scripts.find(
    (it) => /x$/.test(it) || (hasCode && fileNameOf(it) === pascalWords(basename(folder))),
  )
  return owner ? notVue(owner) : undefined
}

/** The Markdown file of each component in a folder. A Readme belongs to the one that has the folder's name, or is alone. */
function pagesOf(workspace: Workspace, folder: string): Map<string, string> {
  const files = workspace.filesRightIn(folder)
  const components = files.filter(isComponent)
  const byStem = new Map(files.filter((it) => /\.md$/i.test(it)).map((it) => [stemOf(it).toLowerCase(), it]))
  const pages = new Map(
    components.flatMap((it) =>
      byStem.has(stemOf(it).toLowerCase()) ? [[it, byStem.get(stemOf(it).toLowerCase())!] as const] : [],
    ),
  )
  const shown = components.filter((it) => !basename(it).startsWith('_') && !pages.has(it))
  const owner =
    shown.find((it) => fileNameOf(it) === pascalWords(basename(folder))) ??
    (shown.length === 1 ? shown[0] : undefined)
  const isPackage = files.some((it) => basename(it) === 'package.json')
  return owner && byStem.has('readme') && !isPackage ? pages.set(owner, byStem.get('readme')!) : pages
}
