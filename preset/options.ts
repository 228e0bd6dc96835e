import type { Options } from 'storybook/internal/types'
import { checkOptions, GLOBS, isRecord, isText, type OptionRule } from '../host/check-options'
import { DEFAULT_INCLUDE_SOURCE } from '../host/source-options'
import type { PanelOptions } from '../contract/messages'

export interface AddonOptions {
  /** Globs of components that carry their source without the block, from the project's root. */
  includeSource?: string[]
  /** `false` removes the Source panel. */
  panel?: Partial<PanelOptions> | boolean
  /** Shows imports from a folder as named imports from a package: `{ 'src/components': '@acme/ui' }`. */
  packageImports?: Record<string, string>
}

export interface Settings {
  includeSource: string[]
  panel: Partial<PanelOptions> | false
  packageImports: Record<string, string>
}

const RULES: Record<keyof AddonOptions, OptionRule> = {
  includeSource: GLOBS,
  panel: {
    takes: "false, or { title: 'Source', view: 'usage' }",
    test: (value) => typeof value === 'boolean' || isRecord(value),
    members: {
      title: { takes: 'text', test: isText },
      view: { takes: "'usage' or 'file'", test: (value) => value === 'usage' || value === 'file' },
    },
  },
  packageImports: {
    takes: "package names by folder, such as { 'src/components': '@acme/ui' }",
    test: (value) => isRecord(value) && Object.values(value).every(isText),
  },
}

/**
 * The options of every listing of the addon, the later over the earlier. They are read from the list of presets,
 * because a hook gets them mixed with Storybook's own, where a misspelt one cannot be told.
 */
export function settingsOf({ presetsList = [] }: Pick<Options, 'presetsList'>): Settings {
  const settings: Settings = { includeSource: DEFAULT_INCLUDE_SOURCE, panel: {}, packageImports: {} }
  for (const { preset, options = {} } of presetsList) {
    if (!('vueSfcAddon' in preset)) continue
    checkOptions(options, RULES)
    const {
      includeSource = settings.includeSource,
      panel = settings.panel,
      packageImports,
    } = options as AddonOptions
    settings.includeSource = includeSource
    settings.panel = panel && { ...settings.panel, ...(panel === true ? {} : panel) }
    Object.assign(settings.packageImports, packageImports)
  }
  return settings
}
