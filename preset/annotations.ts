import { realpathSync } from 'node:fs'
import { basename } from 'node:path'
import type { Options } from 'storybook/internal/types'
import { writeEditImports } from '../host/edit-imports'
import { PREVIEW_ENTRY } from '../host/preview-module'
import { editImportsOf } from './options'

type Entry = string | { absolute: string }

function isOurs(entry: Entry): boolean {
  const path = typeof entry === 'string' ? entry : entry.absolute
  try {
    return basename(path) === basename(PREVIEW_ENTRY) && realpathSync(path) === realpathSync(PREVIEW_ENTRY)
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
  const presets = (options.presetsList ?? []).map(({ preset }) => preset)
  const lastListing = presets.findLastIndex((preset) => 'vueSfcAddon' in preset)
  const addedLater = presets[lastListing + 1]?.previewAnnotations
  const editImports = writeEditImports(process.cwd(), editImportsOf(options))
  const others = [
    ...entries.filter((it) => !isOurs(it) && it !== editImports),
    ...(editImports ? [editImports] : []),
  ]
  return Array.isArray(addedLater) && addedLater.some(isOurs) ? others : [...others, PREVIEW_ENTRY]
}
