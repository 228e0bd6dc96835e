import { memoize } from 'lodash'
import { loadConfig } from 'storybook/internal/csf-tools'
import { convertCsf } from '../convert/csf'
import type { Source } from './job'

const CSF_FILE = /\.stories\.[cm]?[jt]sx?$/

export const csfJobs: Source = (workspace, files, { dropSource }) => {
  const hasRender = memoize((preview?: string) => {
    const text = preview && workspace.read(preview).text
    return !!text?.includes('render') && loadConfig(text).parse().getFieldNode(['render']) !== undefined
  })
  const jobs = files.filter((it) => CSF_FILE.test(it))
  return {
    jobs: jobs.map((path) => ({
      path,
      target: path.replace(CSF_FILE, '.stories.vue'),
      removes: [path],
      convert: (source) =>
        convertCsf(source, {
          dropSource,
          hasProjectRender: hasRender(workspace.nearest(path, /^\.storybook\/preview\.[cm]?[jt]sx?$/)),
        }),
    })),
  }
}
