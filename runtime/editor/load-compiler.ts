import { EDITOR_FILES, type Problem } from '../../contract/editing'
import { importEditorFile } from '../../contract/editor-file'
import type { CompiledEdit, EditRequest, VueCompiler } from './compiler/types'

export type CompileEdit = (request: EditRequest) => CompiledEdit | Problem

/** Fetches our compiler of edits, and the project's compiler of Vue for it. */
export async function loadCompiler(): Promise<CompileEdit> {
  const [{ compileEdit }, vueCompiler] = await Promise.all([
    importEditorFile<typeof import('./compiler')>(EDITOR_FILES.compiler),
    importEditorFile<VueCompiler>(EDITOR_FILES.vueCompiler),
  ])
  return (request) => compileEdit(vueCompiler, request)
}
