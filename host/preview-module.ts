import { join } from 'node:path'
import { parseModule } from '../compiler/js/parse-script'
import { SourceText } from '../compiler/text/source-text'
import { PACKAGE } from '../contract/public-names'

/** Our preview annotations. */
export const PREVIEW_ENTRY = join(__dirname, '../esm/preview.mjs')

const BRINGS_ADDON = RegExp(`^${PACKAGE}/(preview|framework)$`)

/**
 * Storybook drops the annotations of all presets if the preview imports `definePreview`. So this puts ours among the
 * `addons` of that call, and imports the module of `editImports`.
 * It takes compiled JavaScript, moves no line, and returns nothing if there is nothing to do.
 *
 *   import { definePreview } from '…'   →   import { definePreview as vueSfcDefinePreview } from '…'
 *                                           function definePreview(input) { … }
 */
export function withAddonInPreview(path: string, code: string, editImportsFile?: string): string | undefined {
  if (!code.includes('definePreview')) return
  const changed = withAnnotations(path, code)
  return editImportsFile ? `${changed ?? code}\nimport ${specifierOf(editImportsFile)}\n` : changed
}

const specifierOf = (path: string) => JSON.stringify(path.replaceAll('\\', '/'))

function withAnnotations(path: string, code: string): string | undefined {
  const { body } = parseModule(new SourceText(path, code), { start: 0, end: code.length }, 'jsx')
  const imports = body.filter((it) => it.type === 'ImportDeclaration')
  if (imports.some(({ source }) => BRINGS_ADDON.test(source.value))) return
  const specifier = imports
    .flatMap(({ source, specifiers }) => (source.value.includes('storybook') ? specifiers : []))
    .find((it) => it.type === 'ImportSpecifier' && Object(it.imported).name === 'definePreview')
  if (!specifier) return
  return `${code.slice(0, specifier.start!)}definePreview as vueSfcDefinePreview${code.slice(specifier.end!)}
import vueSfcAddon from ${specifierOf(PREVIEW_ENTRY)}
function ${specifier.local.name}(input) {
  return vueSfcDefinePreview({ ...input, addons: [...(input.addons ?? []), vueSfcAddon()] })
}
`
}
