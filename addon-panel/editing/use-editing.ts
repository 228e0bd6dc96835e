import { useEffect, useRef, useState } from 'react'
import { EDITOR_FILES } from '../../contract/editing'
import { importEditorFile } from '../../contract/editor-file'
import type { OpenStory } from '../use-story-source'
import { previewOf, resetEdit, startEdit, useEdit } from './edits'

type EditorModule = typeof import('../editor')

let loaded: EditorModule | undefined

/** The module with CodeMirror. It has loaded by the time that any story has an edit. */
export const editorModule = () => loaded!

/** A story's edit, and how the reader starts and ends one. */
export function useEditing(story: OpenStory) {
  const edit = useEdit(story)
  const [status, setStatus] = useState<'loading' | 'failed' | 'reset'>()
  const isMounted = useRef(true)
  useEffect(() => () => void (isMounted.current = false), [])

  async function start() {
    if (status === 'loading') return
    setStatus('loading')
    try {
      ;[loaded] = await Promise.all([
        loaded ?? importEditorFile<EditorModule>(EDITOR_FILES.editor),
        previewOf(story)?.load(),
      ])
    } catch {
      return setStatus('failed')
    }
    setStatus(undefined)
    if (isMounted.current) startEdit(story)
  }

  function reset() {
    resetEdit(story)
    setStatus('reset')
  }

  return { edit, status, start, reset }
}
