import {
  CSF_GLOBAL,
  type CsfFile,
  type CsfPlan,
  type CsfRegistry,
  type MarkedObject,
} from '../../contract/csf-plan'
import type { ReadImports } from '../../contract/import-table'
import type { Args } from '../render/render-context'

/** A module's plan, and a function that reads its top-level values. */
export interface LoadedFile {
  plan: CsfPlan
  bindings(): Args
  imports?: ReadImports
}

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

const loaded = new WeakMap<CsfFile, LoadedFile>()

export function loadFile(file: CsfFile): LoadedFile {
  if (!loaded.has(file)) {
    const [json, read, imports] = file()
    loaded.set(file, { plan: JSON.parse(json), bindings: () => safeBindings(read), imports })
  }
  return loaded.get(file)!
}

function safeBindings(read: () => Args): Args {
  try {
    // The printer looks into each value for the args, and must run no getter of the user's.
    return Object.fromEntries(Object.entries(read()).filter(([, value]) => !hasGetter(value)))
  } catch {
    // In a cycle of imports, a name may not be set yet. Values are then printed as they are.
    return {}
  }
}

/** A bundler gives a module's namespace getters, which are harmless. */
const hasGetter = (value: unknown) =>
  typeof value === 'object' &&
  !!value &&
  Reflect.get(value, Symbol.toStringTag) !== 'Module' &&
  Object.values(Object.getOwnPropertyDescriptors(value)).some(({ get, enumerable }) => get && enumerable)
