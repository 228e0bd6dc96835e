import {
  CSF_GLOBAL,
  type CsfFile,
  type CsfPlan,
  type CsfRegistry,
  type MarkedObject,
} from '../../contract/csf-plan'
import { isPart, membersOfPart } from '../../contract/import-table'
import { loadPlan } from '../render/story-code'
import type { PlannedFile } from './csf-input'
import { isFileAt } from './levels'

const registry = (): CsfRegistry | undefined => Reflect.get(globalThis, CSF_GLOBAL)

const wrapped = new WeakMap<object, object>()

export const markOf = (rendered: unknown): MarkedObject | undefined =>
  registry()?.objects.get(rendered as object)

/** Lets a component that only wraps another stand for it. */
export function passMark<Wrapper extends object>(component: object, wrapper: Wrapper): Wrapper {
  wrapped.set(wrapper, component)
  return wrapper
}

export const unwrapped = (rendered: unknown): unknown => wrapped.get(rendered as object) ?? rendered

/** The story file at an import path of Storybook's index, if our transform has read it. */
export const storyFileAt = (importPath: unknown): CsfFile | undefined =>
  registry()?.files.get(String(importPath).replace(/^\.\//, ''))

export const loadFile = async (file: CsfFile): Promise<PlannedFile> =>
  withBindings(file, await loadPlan(file, file()[0]))

/** The story files that one imports from, at any depth. */
export async function loadLenders({ plan }: PlannedFile): Promise<PlannedFile[]> {
  const lenders: PlannedFile[] = []
  // The set grows while it is visited.
  const imports = new Set(plan.lenders)
  for (const from of imports) {
    const [, file] = [...registry()!.files].find(([path]) => isFileAt(from, path)) ?? []
    if (file) lenders.push(await loadFile(file))
    for (const next of lenders.at(-1)?.plan.lenders ?? []) imports.add(next)
  }
  return lenders
}

/** A module's plan with its top-level values. */
export function withBindings(file: CsfFile, plan: CsfPlan): PlannedFile {
  try {
    const values = file()[1]()
    // The printer looks into each value for the args, and must run no getter of the user's.
    const printable = Object.entries(values)
      .filter(([name]) => plan.printable.includes(name))
      .map(([name, value]) => [name, isPart(value) ? membersOfPart(value) : value])
    return { plan, values, bindings: Object.fromEntries(printable.filter(([, value]) => !hasGetter(value))) }
  } catch {
    // In a cycle of imports, a name may not be set yet. Values are then printed as they are.
    return { plan, bindings: {} }
  }
}

/** A bundler gives a module's namespace getters, which are harmless. */
const hasGetter = (value: unknown) =>
  typeof value === 'object' &&
  !!value &&
  Reflect.get(value, Symbol.toStringTag) !== 'Module' &&
  Object.values(Object.getOwnPropertyDescriptors(value)).some(({ get, enumerable }) => get && enumerable)
