import { memoize } from 'lodash'
import { loadConfig } from 'storybook/internal/csf-tools'
import type { SourceText } from '../../compiler/text/source-text'
import { leave } from '../convert/conversion'
import { convertCsf } from '../convert/csf'
import { NEAREST_MAIN } from '../project/main-config'
import type { Source } from './job'

const CSF_FILE = /\.stories\.[cm]?[jt]sx?$/
const NEAREST_PREVIEW = /^\.storybook\/preview\.[cm]?[jt]sx?$/
const OTHER_FRAMEWORK =
  /['"](@storybook\/(?:p?react|nextjs|angular|svelte|html|web-components|ember)[\w-]*)['"]/
const VUE_IMPORT = /\bvue['"]|\/vue3|-vue-sfc/

export const csfJobs: Source = (workspace, files, { dropSource }) => {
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

  function convert(path: string, source: SourceText) {
    const main = workspace.nearest(path, NEAREST_MAIN)
    assertIsVue(source, textOf(main))
    const hasProjectRender = hasRender(workspace.nearest(path, NEAREST_PREVIEW))
    return convertCsf(source, { dropSource, hasProjectRender, isDocgenOff: isDocgenOff(main) })
  }
  return {
    jobs: files
      .filter((it) => CSF_FILE.test(it))
      .map((path) => ({
        path,
        target: path.replace(CSF_FILE, '.stories.vue'),
        removes: [path],
        convert: (source) => convert(path, source),
      })),
  }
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
