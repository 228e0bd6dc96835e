import * as vue from 'vue'
import { PARTS_GLOBAL } from '../../contract/check'
import { csfImports } from '../csf/story-source'
import { loadCompiler } from '../editor/load-compiler'
import { componentCode } from '../render/component-source'
import { isAsync } from '../render/component-identity'
import { hintsIn } from '../render/enhancer-hints'
import { editableText, loadSource } from '../render/story-code'
import { previewState } from '../storybook/preview-state'
import { lineOnDisk, ownCode } from '../storybook/publish-source'
import { builtStylesOf, isProductionVue } from '../storybook/vue-internals'

const parts = {
  vue,
  previewState,
  ownCode,
  componentCode,
  loadSource,
  editableText,
  lineOnDisk,
  csfImports,
  hintsIn,
  isAsync,
  loadCompiler,
  builtStylesOf,
  isProductionVue,
}

export type Parts = typeof parts

/**
 * The code of `check` is in no build: the command puts `page/` into the browser. That script has no bundler to import
 * through, so this global hands it what the preview has loaded anyway.
 */
export const offerParts = (): void => void Reflect.set(globalThis, PARTS_GLOBAL, parts)
