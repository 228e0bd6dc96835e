import { basename, dirname, join, resolve } from 'node:path'
import { groupBy, memoize } from 'lodash'
import { parseSfc, rangeOf } from '../../compiler/sfc/parse-sfc'
import { pascalWords } from '../../compiler/stories/names'
import { SourceText } from '../../compiler/text/source-text'
import { TextBuilder } from '../../compiler/text/text-builder'
import { isFile, projectPath } from '../../host/files'
import { templateErrorIn } from '../convert/check'
import { leave } from '../convert/conversion'
import { convertStyleguidist, type Document } from '../convert/styleguidist'
import type { Workspace } from '../project/workspace'
import type { Job, Left, Source } from './job'

const SCRIPT = /\.[cm]?[jt]sx?$/
const isComponent = (file: string) =>
  file.endsWith('.vue') && !/\.stor(y|ies)\.vue$/.test(file) && isFile(file)
const stemOf = (file: string) => basename(file).replace(/\.\w+$/, '')
/** A component in `index.vue` has its folder's name. */
const fileNameOf = (file: string) =>
  pascalWords(/^index$/i.test(stemOf(file)) ? basename(dirname(file)) : stemOf(file))
const specifierOf = (folder: string, file: string) => projectPath(folder, file).replace(/^(?!\.\.\/)/, './')

export const styleguidistJobs: Source = (workspace, files) => {
  const textOf = (file: string) => workspace.bytesOf(file).toString()
  // Styleguidist registers a component under its display name, its `name`, or else its file's name.
  const byName = memoize(() => {
    const named = workspace.files.filter(isComponent).flatMap((file) => {
      const written = [
        /@displayName +(.+)/,
        /(?:export default|defineOptions)[^{]*\{\s*name: *['"](.+?)['"]/,
      ].flatMap((it) => it.exec(textOf(file))?.[1] ?? [])
      return [...new Set([...written.map(pascalWords), fileNameOf(file)])].map((name) => ({ name, file }))
    })
    return groupBy(named, ({ name }) => name)
  })
  function findComponent(name: string, from: string): string | undefined {
    const packageOf = (file: string) => workspace.nearest(file, /^package\.json$/)
    const steps = (file: string) => projectPath(dirname(from), file).split('../').length
    const found = (Object.hasOwn(byName(), name) ? byName()[name]! : [])
      .map(({ file }) => file)
      .filter((it) => packageOf(it) === packageOf(from))
    const [nearest] = found.sort((a, b) => steps(a) - steps(b))
    return nearest && specifierOf(dirname(from), nearest)
  }

  const named = new Set(files)
  const folders = new Set(files.map(dirname))
  const pagesIn = memoize((folder: string) => pagesOf(workspace, folder))
  const components = workspace.files.filter((it) => folders.has(dirname(it)) && isComponent(it))
  const jobs = components.flatMap((component): Job[] => {
    const folder = dirname(component)
    const page = pagesIn(folder).get(component)
    const doclets = docletsIn(workspace, component)
    const hasDocs = /^<docs[\s>]/m.test(textOf(component))
    if (!(page || hasDocs || doclets[0]) || !(named.has(component) || named.has(page ?? ''))) return []
    const documentOf = (file: string): Document => {
      if (!isFile(file))
        leave(
          workspace.read(component),
          0,
          `There is no file ${workspace.nameOf(file)}.`,
          'Correct its path in the component.',
        )
      return { source: workspace.read(file), folder: projectPath(folder, dirname(file)) || '.' }
    }
    function docsBlocks(): Document[] {
      const source = workspace.read(component)
      const blocks = hasDocs
        ? parseSfc(source, { readsExpressions: false }).descriptor.customBlocks.filter(
            ({ type }) => type === 'docs',
          )
        : []
      return blocks.map((it) =>
        it.src
          ? documentOf(resolve(folder, it.src))
          : { source: new TextBuilder(source).copy(rangeOf(it)).build(), folder: '.' },
      )
    }
    const convert = () =>
      convertStyleguidist({
        component: specifierOf(folder, component),
        documents: [...docsBlocks(), ...[...new Set([...(page ? [page] : []), ...doclets])].map(documentOf)],
        findComponent: (name) => findComponent(name, component),
        readFile: (path) => (isFile(join(folder, path)) ? workspace.read(join(folder, path)) : undefined),
      })
    return [
      { path: page ?? component, target: component.replace(/\.vue$/, '.stories.md'), removes: [], convert },
    ]
  })
  const owned = new Set([
    ...[...folders].flatMap((it) => [...pagesIn(it).values()]),
    ...components.flatMap((it) => docletsIn(workspace, it)),
  ])
  const advice = jobs.flatMap(({ target }) => vue2Advice(workspace, target.replace(/\.stories\.md$/, '.vue')))
  return { jobs, advice, left: files.flatMap((it) => passedOver(workspace, it, owned) ?? []) }
}

/** A component that does not compile would stop the whole build of a Storybook. */
function vue2Advice(workspace: Workspace, component: string): string[] {
  const text = workspace.bytesOf(component).toString()
  const error = templateErrorIn(new SourceText(workspace.nameOf(component), text))
  return error
    ? [
        `${error.place!.file}:${error.place!.line} must compile on Vue 3 before its page opens: ${error.problem}`,
      ]
    : []
}

function docletsIn(workspace: Workspace, component: string): string[] {
  const tags = workspace
    .bytesOf(component)
    .toString()
    .matchAll(/^\s*\*\s*@example +(\S+\.md)\s*$/gm)
  return Array.from(tags, ([, path]) => resolve(dirname(component), path!))
}

/** Reports a file whose examples reach no page. `owned` are the Markdown files that do reach one. */
function passedOver(workspace: Workspace, file: string, owned: Set<string>): Left | undefined {
  const left = (reason: string) => ({ file, line: 1, reason })
  const notVue = (script: string) =>
    left(`Only a .vue component gets a page. Write the stories of ${basename(script)} by hand.`)
  if (SCRIPT.test(file)) return isFile(file) && docletsIn(workspace, file)[0] ? notVue(file) : undefined
  if (!/\.md$/i.test(file) || owned.has(file)) return
  const folder = dirname(file)
  const beside = workspace.filesRightIn(folder)
  const isReadme = /^readme$/i.test(stemOf(file)) && !beside.includes(join(folder, 'package.json'))
  const scripts = beside.filter((it) => SCRIPT.test(it))
  const script = scripts.find((it) => stemOf(it).toLowerCase() === stemOf(file).toLowerCase())
  if (script) return notVue(script)
  if (!isReadme) return
  if (beside.some(isComponent))
    return left('No component here takes this file. Give it the name of one, or name it in an @example tag.')
  const owner = scripts.find((it) => /x$/.test(it) || fileNameOf(it) === pascalWords(basename(folder)))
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
