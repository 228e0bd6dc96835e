import { realpathSync } from 'node:fs'
import { basename, join } from 'node:path'
import type { Options } from 'storybook/internal/types'
import { VueSfcError } from '../contract/error'
import { previewCode } from './project'

type Entry = string | { absolute: string }

const OUR_ENTRY = join(__dirname, '../esm/preview.mjs')

function isOurs(entry: Entry): boolean {
  const path = typeof entry === 'string' ? entry : entry.absolute
  try {
    return basename(path) === basename(OUR_ENTRY) && realpathSync(path) === realpathSync(OUR_ENTRY)
  } catch {
    // Another addon's entry may be a specifier.
    return false
  }
}

/**
 * Makes sure that our preview entry is listed exactly once, since Vite's builder fails on a duplicate. Storybook adds it
 * by itself after each listing of the addon by name, but not for the framework or the bare preset.
 */
export function previewAnnotations(entries: Entry[] = [], options: Options): Entry[] {
  warnIfLeftOut(options)
  const presets = (options.presetsList ?? []).map(({ preset }) => preset)
  const lastListing = presets.findLastIndex((preset) => 'vueSfcAddon' in preset)
  const addedLater = presets[lastListing + 1]?.previewAnnotations
  const others = entries.filter((entry) => !isOurs(entry))
  return Array.isArray(addedLater) && addedLater.some(isOurs) ? others : [...others, OUR_ENTRY]
}

let hasWarned = false

/** With `definePreview`, Storybook drops the annotations of all presets. */
function warnIfLeftOut(options: Options): void {
  const code = previewCode(options)
  const mentionsAddon = /storybook-addon-vue-sfc\/(preview|framework)/.test(code)
  if (hasWarned || mentionsAddon || !code.includes('definePreview(')) return
  hasWarned = true
  const problem = 'The preview uses definePreview without this addon, so no source will be shown.'
  const fix = "Import vueSfc from 'storybook-addon-vue-sfc/preview', and add vueSfc() to its addons."
  console.warn(new VueSfcError('MISSING_PREVIEW_ADDON', problem, fix).message)
}
