import { createRequire } from 'node:module'
import { join } from 'node:path'
import type { Options, StorybookConfigRaw } from 'storybook/internal/types'
import { EDITOR_FILES, EDITOR_FOLDER } from '../contract/editing'
import { compileOptionsOf } from './options'
import { resolveFromProject } from './project'

type StaticDirs = NonNullable<StorybookConfigRaw['staticDirs']>

const OUR_FILES = join(__dirname, '../editor')

/** Has Storybook serve the editor's files, and copy them into a static build. No builder ever compiles them. */
export function withEditorFiles(folders: StaticDirs = [], options: Options): StaticDirs {
  if (!compileOptionsOf(options).isEditable || folders.some((it) => Object(it).from === OUR_FILES))
    return folders
  // Under pnpm, only Vue itself can find its compiler.
  const fromVue = createRequire(resolveFromProject(options, 'vue/package.json'))
  const vueCompiler = fromVue.resolve('@vue/compiler-sfc/dist/compiler-sfc.esm-browser.js')
  return [
    ...folders,
    { from: OUR_FILES, to: `/${EDITOR_FOLDER}` },
    { from: vueCompiler, to: `/${EDITOR_FOLDER}/${EDITOR_FILES.vueCompiler}` },
  ]
}
