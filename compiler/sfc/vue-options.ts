// The project's options for Vue's compiler. They hold for every template of a project, and the builder knows them only
// after our own options are made. So they are set once here, and are no parameter of each stage.
import type { EditVueOptions, VueOptions } from '../../contract/vue-options'

export interface ProjectVueOptions extends VueOptions {
  isCustomElement?(tag: string): boolean | void
}

let current: ProjectVueOptions = {}

export const projectVueOptions = (): ProjectVueOptions => current

export const setProjectVueOptions = (options: ProjectVueOptions): void => void (current = options)

/** Differs for two sets of options that may read a file differently. */
export const vueOptionsKey = (): string => JSON.stringify([current, current.isCustomElement?.toString()])

/** The options that are data, or nothing for a project that has none. */
export function portableVueOptions(): VueOptions | undefined {
  const { isCustomElement: _, ...data } = current
  return Object.values(data).some((it) => it !== undefined) ? data : undefined
}

/** The options for an edit of a file. Tags are found in its text, so those in fences and string templates count too. */
export function editVueOptions(text: string): EditVueOptions | undefined {
  const { isCustomElement } = current
  if (!isCustomElement) return portableVueOptions()
  const tags = new Set(text.match(/(?<=<)[a-z][\w.:-]*/gi))
  return { ...portableVueOptions(), customElements: [...tags].filter((tag) => isCustomElement(tag)) }
}
