import { useEffect, useRef, useState } from 'react'
import { EDITOR_FILES, type OpenStory } from '../../contract/editing'
import { importEditorFile } from '../../contract/editor-file'
import { previewOf, resetEdit, startEdit, undoReset, useEdits } from './edits'

export type EditorModule = typeof import('../editor')

/** The module with CodeMirror. */
let loaded: EditorModule | undefined
const loadEditor = async () => (loaded ??= await importEditorFile<EditorModule>(EDITOR_FILES.editor))

/** A story's edit, and how the reader starts and ends one. With `isOffered` off, an earlier page's edit stays hidden. */
export function useEditing(story: OpenStory, isOffered: boolean) {
  const edits = useEdits(story)
  const { edit, discarded } = isOffered ? edits : { edit: undefined, discarded: undefined }
  const [status, setStatus] = useState<'loading' | 'failed' | 'reset'>()
  const isMounted = useRef(true)
  useEffect(() => () => void (isMounted.current = false), [])

  async function load(...others: unknown[]): Promise<boolean> {
    setStatus('loading')
    const hasLoaded = await Promise.all([loadEditor(), ...others]).then(Boolean, () => false)
    setStatus(hasLoaded ? undefined : 'failed')
    return hasLoaded
  }

  // An edit from before a reload is there without a press on Edit.
  useEffect(() => void (edit && !loaded && load()), [!!edit])

  async function start() {
    if (status !== 'loading' && (await load(previewOf(story)?.load())) && isMounted.current)
      await startEdit(story)
  }

  function reset() {
    resetEdit(story)
    setStatus('reset')
  }

  return { edit, editorModule: loaded, status, start, reset, undo: discarded && (() => undoReset(story)) }
}
