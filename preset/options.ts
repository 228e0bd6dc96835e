import { isPlainObject } from '@vue/shared'
import type { Options } from 'storybook/internal/types'
import type { CompileOptions } from '../contract/compile-options'
import type { PanelOptions } from '../contract/messages'
import type { EditImports } from '../host/edit-imports'
import { assertValidOptions, isText, type OptionRule } from '../host/option-rules'
import { DEFAULT_INCLUDE_SOURCE, INCLUDE_SOURCE_RULE } from '../host/source-options'

export interface AddonOptions {
  /** `false` leaves CSF files as they are, with no Usage and no File view. */
  csf?: boolean
  /** Further modules that an edit may import, by the name that readers write: `{ '@acme/ui': './src/index.ts' }`. */
  editImports?: Record<string, string>
  /** Globs of components that carry their source without the block, from the project's root. */
  includeSource?: string[]
  /** `false` removes the Source panel, and `{ edit: false }` its editor. */
  panel?: Partial<PanelOptions> | boolean
  /** Shows imports from a folder as named imports from a package: `{ 'src/components': '@acme/ui' }`. */
  packageImports?: Record<string, string>
}

interface AddonSettings {
  csf: boolean
  editImports: Record<string, string>
  includeSource: string[]
  panel: Partial<PanelOptions> | false
  packageImports: Record<string, string>
}

const isTextByName = (value: unknown) => isPlainObject(value) && Object.values(value).every(isText)

const RULES: Record<keyof AddonOptions, OptionRule> = {
  includeSource: INCLUDE_SOURCE_RULE,
  panel: {
    takes: "false, or { title: 'Source', view: 'usage', edit: true }",
    test: (value) => typeof value === 'boolean' || isPlainObject(value),
    members: {
      title: { takes: 'text', test: isText },
      view: { takes: "'usage' or 'file'", test: (value) => value === 'usage' || value === 'file' },
      edit: { takes: 'true or false', test: (value) => typeof value === 'boolean' },
    },
  },
  packageImports: {
    takes: "package names by folder, such as { 'src/components': '@acme/ui' }",
    test: isTextByName,
  },
  editImports: {
    takes: "modules by the name that readers write, such as { '@acme/ui': './src/index.ts' }",
    test: isTextByName,
  },
  csf: { takes: 'true or false', test: (value) => typeof value === 'boolean' },
}

/**
 * Merges the options of every listing of the addon, and a later listing wins. We read them from the list of presets,
 * because a hook gets them mixed with Storybook's own options, among which we could not spot a misspelt one.
 */
export function settingsOf({ presetsList = [] }: Pick<Options, 'presetsList'>): AddonSettings {
  const settings: AddonSettings = {
    csf: true,
    editImports: {},
    includeSource: DEFAULT_INCLUDE_SOURCE,
    panel: {},
    packageImports: {},
  }
  for (const { preset, options = {} } of presetsList) {
    if (!('vueSfcAddon' in preset)) continue
    assertValidOptions(options, RULES)
    const {
      csf,
      editImports,
      includeSource,
      panel = settings.panel,
      packageImports,
    } = options as AddonOptions
    settings.csf = csf ?? settings.csf
    settings.includeSource = includeSource ?? settings.includeSource
    settings.panel = panel && { ...settings.panel, ...(panel === true ? {} : panel) }
    Object.assign(settings.editImports, editImports)
    Object.assign(settings.packageImports, packageImports)
  }
  return settings
}

/** The indexer and the builder share a parse of each file only if they pass the same options. */
export function compileOptionsOf(options: Pick<Options, 'presetsList'>): CompileOptions {
  const { packageImports, panel } = settingsOf(options)
  return { packageImports, isEditable: panel && panel.edit !== false }
}

/** Without an editor, nobody could import these modules, so a build does not get them. */
export const editImportsOf = (options: Pick<Options, 'presetsList'>): EditImports =>
  compileOptionsOf(options).isEditable ? settingsOf(options).editImports : {}
