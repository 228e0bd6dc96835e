import { memoize } from 'lodash'
import { loadConfig } from 'storybook/internal/csf-tools'
import { VueSfcError } from '../../contract/error'
import { isFunction, withoutCasts } from '../../compiler/js/parse-script'
import { returnedExpression } from '../../compiler/js/returned-expression'
import type { SourceText } from '../../compiler/text/source-text'
import { ProjectModules } from '../../host/project-modules'
import { leave, type Conversion, type LentFields } from '../convert/conversion'
import { convertCsf } from '../convert/csf'
import { NEAREST_MAIN } from '../project/main-config'
import type { Job, Source } from './job'

const CSF_FILE = /\.stories\.[cm]?[jt]sx?$/
const NEAREST_PREVIEW = /^\.storybook\/preview\.[cm]?[jt]sx?$/
const NEAREST_ESLINT = /^(eslint\.config\.|\.eslintrc)/
const OTHER_FRAMEWORK =
  /['"](@storybook\/(?:p?react|nextjs|angular|svelte|html|web-components|ember)[\w-]*)['"]/
const VUE_IMPORT = /\bvue['"]|\/vue3|-vue-sfc/

export const csfJobs: Source = (workspace, files, { dropSource }) => {
  const modules = new ProjectModules({}, false)
  const textOf = (file?: string) => (file ? workspace.read(file).text : '')
  /** Parses the file only if it has the last word of the path. */
  function settingIn(file: string | undefined, ...path: string[]) {
    const text = textOf(file)
    return text.includes(path.at(-1)!) ? loadConfig(text).parse().getFieldNode(path) : undefined
  }
  const hasRender = memoize((preview?: string) => settingIn(preview, 'render') !== undefined)
  const isDocgenOff = memoize(
    (main?: string) => Object(settingIn(main, 'framework', 'options', 'docgen')).value === false,
  )

  /** By path, for the files whose meta is imported. */
  const lenders = new Map<string, Conversion | undefined>()
  function convertLender(path: string): Conversion | undefined {
    if (!lenders.has(path)) {
      // While a file is being converted it lends nothing, which ends a cycle of imports.
      lenders.set(path, undefined)
      try {
        lenders.set(path, convert(path, workspace.read(path), true))
      } catch (error) {
        if (!(error instanceof VueSfcError)) throw error
      }
    }
    return lenders.get(path)
  }

  /** What a file's meta gives to a file that spreads it, once both are story files. */
  function lentBy(file = ''): LentFields | undefined {
    if (file.endsWith('.stories.vue'))
      return { render: /#render\b/.test(textOf(file)), setup: /:setup=|\bsetup:/.test(textOf(file)) }
    return CSF_FILE.test(file) ? convertLender(file)?.lends : undefined
  }

  function convert(path: string, source: SourceText, isMetaImported: boolean): Conversion {
    const main = workspace.nearest(path, NEAREST_MAIN)
    const eslint = workspace.nearest(path, NEAREST_ESLINT)
    assertIsVue(source, textOf(main))
    return convertCsf(source, {
      dropSource,
      isMetaImported,
      hasProjectRender: hasRender(workspace.nearest(path, NEAREST_PREVIEW)),
      isDocgenOff: isDocgenOff(main),
      framework: /@storybook\/vue3[\w-]*/.exec(textOf(main))?.[0],
      lintsFileNames: !!eslint && !textOf(eslint).includes('multi-word-component-names'),
      lentBy: (specifier) => lentBy(modules.resolve(path, specifier)),
      returnsItsArgument: (name) => returnsItsArgument(modules, path, name),
    })
  }
  const jobs = files
    .filter((it) => CSF_FILE.test(it))
    .map((path): Job => ({
      path,
      target: path.replace(CSF_FILE, '.stories.vue'),
      removes: [path],
      convert: (source, isMetaImported) =>
        (isMetaImported && convertLender(path)) || convert(path, source, isMetaImported),
    }))
  const isChecked = jobs.some(
    ({ path }) => /\.[cm]?tsx?$/.test(path) || workspace.nearest(path, NEAREST_ESLINT),
  )
  const advice =
    'Markup that was a string is now code, which vue-tsc and ESLint read. What they find in it was there before, and is yours to correct.'
  return { jobs, advice: isChecked ? [advice] : [] }
}

/** Whether a name of a file stands for a function like `(story) => story`, in any of the project's modules. */
function returnsItsArgument(modules: ProjectModules, file: string, name: string): boolean {
  const module = modules.load(file)
  const origin = module?.definitionOf(module.codeOfName(name))
  const fn = origin?.kind === 'code' ? origin.node : undefined
  if (!fn || !isFunction(fn) || fn.async || fn.generator) return false
  const [[parameter], returned] = [fn.params, returnedExpression(fn)]
  return (
    parameter?.type === 'Identifier' && !!returned && Object(withoutCasts(returned)).name === parameter.name
  )
}

/** A workspace may also hold React's stories, and one with only args looks just like Vue's. */
function assertIsVue(source: SourceText, main: string): void {
  const [, framework] = OTHER_FRAMEWORK.exec(source.text + main) ?? []
  if (
    framework &&
    !VUE_IMPORT.test(source.text) &&
    (OTHER_FRAMEWORK.test(source.text) || !VUE_IMPORT.test(main))
  )
    leave(
      source,
      0,
      `These stories are for ${framework}.`,
      'Give the command only the folders with Vue stories.',
    )
}
