import { useStorybookApi } from '@storybook/manager-api'
import React from 'react'
import { ToolbarButton } from './Toolbar'
import type { OpenStory } from '../contract/editing'

/** Storybook 10 and later. */
interface EditorApi {
  openInEditor?(place: { file: string; line?: number }): unknown
}

/** Opens the story's file on the machine of the dev server. A static build and a ref's story have no such file. */
export function OpenInEditorButton({ storyId, refId, line }: OpenStory & { line?: number }) {
  const api: ReturnType<typeof useStorybookApi> & EditorApi = useStorybookApi()
  const file = api.getData(storyId)?.importPath
  if (!api.openInEditor || !file || refId || Reflect.get(window, 'CONFIG_TYPE') !== 'DEVELOPMENT') return null
  return (
    <ToolbarButton
      title={`Open ${file} in your code editor`}
      onClick={() => api.openInEditor!({ file, line })}
    >
      Open in editor
    </ToolbarButton>
  )
}
