import { posix } from 'node:path'
import { transformSync } from 'esbuild'
import { markCsfModule } from '../../../host/csf-modules'
import { csfSource } from '../../../runtime/csf/story-source'
import type { Args } from '../../../runtime/render/render-context'
import type { ShownStory } from '../../../runtime/storybook/preview-state'

const ROOT = posix.resolve('/project')
const storySpecifiers = [{ directory: '.', titlePrefix: '', matcher: '\\.stories\\.[jt]sx?$' }]

export const mark = (code: string, path = 'src/Test.stories.js', packageImports = {}) =>
  markCsfModule(ROOT, `${ROOT}/${path}`, code, { compile: { packageImports }, storySpecifiers })

interface Options {
  path?: string
  /** Other modules of the project, by their paths. Any `.vue` file is a component with no props. */
  files?: Record<string, string>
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
    if (request.endsWith('.vue')) return { render: () => null }
    return request.endsWith('.css') ? {} : jest.requireActual(request)
  }
  const loader = path.endsWith('ts') ? 'ts' : 'js'
  new Function('module', 'require', transformSync(marked, { format: 'cjs', loader }).code)(module, load)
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
  return csfSource({ context, rendered, givenArgs } as unknown as ShownStory)!
}

/** The Usage of that story, or the reason why it has none. */
export function usageOf(code: string, options?: Options): string {
  const usage = sourceOf(code, options).usage!
  return 'code' in usage ? usage.code : usage.reason
}
