import type { CsfLevelPlan } from '../../contract/csf-plan'
import type { CsfPrintInput, PlannedFile } from './csf-input'

/** A story or a meta, and those of other files that its args start from. */
export function levelsOf(
  given: CsfPrintInput,
  level?: CsfLevelPlan,
  file = given.file,
  depth = 0,
): { file: PlannedFile; level: CsfLevelPlan }[] {
  const { base } = level ?? {}
  const lender = base && given.lenders?.find(({ plan }) => isFileAt(base.from, plan.path))
  const next = lender && (base.name === 'default' ? lender.plan.meta : lender.plan.stories[base.name])
  if (!level || !next || depth > given.lenders!.length) return level ? [{ file, level }] : []
  return [{ file, level: { ...level, isOpen: false } }, ...levelsOf(given, next, lender, depth + 1)]
}

/** Whether an import names a file. It may lack the file's ending, or start with an alias such as `@/`. */
export const isFileAt = (imported: string, path: string): boolean =>
  `/${path}`.replace(/\.\w+$/, '').endsWith(`/${imported.replace(/^[@~#][^/]*\/|\.[cm]?[jt]sx?$/g, '')}`)
