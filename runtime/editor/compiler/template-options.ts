import type { SFCTemplateCompileOptions } from 'vue/compiler-sfc'
import { MUSTACHES } from '../../../contract/vue-options'
import type { EditRequest } from './types'

export type TemplateOptions = Pick<SFCTemplateCompileOptions, 'compilerOptions' | 'transformAssetUrls'>

/** The options with which the project's build would compile an edit's template. */
export function templateOptionsOf({ tables, isProduction }: EditRequest): TemplateOptions {
  const { delimiters = MUSTACHES, whitespace, comments = !isProduction, ...rest } = tables[0]?.vue ?? {}
  const known = tables.flatMap(({ vue }) => vue?.customElements ?? [])
  // The project's own function is not here. For a tag that the story's files lack, we ask the browser.
  const isCustomElement = (tag: string) =>
    known.includes(tag) || (!!rest.customElements && !!customElements.get(tag))
  return {
    compilerOptions: { delimiters, whitespace, comments, isCustomElement },
    transformAssetUrls: rest.transformAssetUrls,
  }
}
