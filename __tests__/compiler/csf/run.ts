import { posix } from 'node:path'
import { transformSync } from 'esbuild'
import { markModule, readCandidate } from '../../../host/csf-modules'
import type { CsfFile } from '../../../contract/csf-plan'
import { markOf, storyFileAt, withBindings } from '../../../runtime/csf/registry'
import { csfSource } from '../../../runtime/csf/story-source'
import type { Args } from '../../../runtime/render/render-context'
import type { ShownStory } from '../../../runtime/storybook/preview-state'
import { withSource } from '../usage/print'

const ROOT = posix.resolve('/project')
const storySpecifiers = [{ directory: '.', titlePrefix: '', matcher: '\\.stories\\.[jt]sx?$' }]

/** With no link, a module holds its plan itself. */
export function mark(code: string, path = 'src/Test.stories.js', packageImports = {}) {
  const settings = { compile: { packageImports }, storySpecifiers }
  const candidate = readCandidate(ROOT, `${ROOT}/${path}`, code, settings)
  const marked = candidate && markModule(candidate, settings, {})
  return marked && { ...marked, isHelper: candidate.kind === 'helper' }
}

export const loaded = (file: CsfFile) => withBindings(file, JSON.parse(file()[0]))

interface Options {
  path?: string
  /** Other modules of the project, by their paths. Any `.vue` file is a component with no props. */
  files?: Record<string, string>
  /** SFCs with source, by their paths: the text of each, and the options that Vue would compile it to. */
  examples?: Record<string, [text: string, options: object]>
  args?: Args
  packageImports?: Record<string, string>
}

/** Runs a module as the transform leaves it, and returns its exports. */
export function run(code: string, options: Options = {}): Record<string, unknown> {
  const { path = 'src/Test.stories.js', files = {}, packageImports } = options
  const marked = mark(code, path, packageImports)?.code ?? code
  const module = { exports: {} }
  function load(request: string): unknown {
    const target = posix.join(posix.dirname(path), request)
    if (target in files) return run(files[target]!, { ...options, path: target })
    if (options.examples?.[target]) return withSource(target, ...options.examples[target])
    if (request.endsWith('.vue')) return { render: () => null }
    return request.endsWith('.css') ? {} : jest.requireActual(request)
  }
  const loader = posix.extname(path).slice(1).replace(/^js$/, 'jsx') as 'jsx' | 'ts' | 'tsx'
  new Function(
    'module',
    'require',
    transformSync(marked, { format: 'cjs', loader, jsxFactory: 'h', jsxFragment: 'Fragment' }).code,
  )(module, load)
  return module.exports
}

/** What the panel is sent for the story `Test` of a file, which must have a render function. */
export function sourceOf(code: string, options: Options = {}) {
  const story = Object(run(code, options).Test)
  const givenArgs = { ...story.args, ...options.args }
  const parameters = { fileName: `./${options.path ?? 'src/Test.stories.js'}` }
  const context = {
    id: 'file--test',
    args: { ...givenArgs },
    initialArgs: { ...story.args },
    parameters,
    moduleExport: story,
  }
  const rendered = (story.render ?? story)(givenArgs, context)
  const home = markOf(rendered)?.file
  const shown = { context, rendered, givenArgs } as unknown as ShownStory
  return csfSource(shown, { file: loaded(storyFileAt(parameters.fileName)!), home: home && loaded(home) })
}

/** The Usage of that story, or the reason why it has none. */
export function usageOf(code: string, options?: Options): string {
  const usage = sourceOf(code, options).usage!
  return 'code' in usage ? usage.code : usage.reason
}
