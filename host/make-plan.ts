import { planSfc } from '../compiler/emit/component-source'
import { planModule } from '../compiler/emit/plan-csf'
import { SourceText } from '../compiler/text/source-text'
import { loadCsfModule } from './csf-cache'
import type { PlanInput, Plans } from './plan-input'

export function makePlan({ kind, path, text, compile, files }: PlanInput): Plans[keyof Plans] {
  const source = new SourceText(path, text)
  if (kind === 'csf') return planModule(loadCsfModule(source), { ...compile, kind: 'stories' })
  if (kind === 'component') return planSfc(source, compile)
  /* eslint-disable @typescript-eslint/no-require-imports -- A project with only CSF never loads them. */
  const { plannedStoryFile } =
    require('../compiler/emit/csf-module') as typeof import('../compiler/emit/csf-module')
  const { storyFileFrom } = require('./story-cache') as typeof import('./story-cache')
  /* eslint-enable @typescript-eslint/no-require-imports */
  return plannedStoryFile(storyFileFrom(source, process.cwd(), compile), files!, compile)
}
