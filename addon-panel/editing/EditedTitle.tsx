import { useStorybookState } from '@storybook/manager-api'
import { styled } from '@storybook/theming'
import React from 'react'
import { useEdits } from './edits'

const Dot = styled.span(({ theme }) => ({
  display: 'inline-block',
  width: 7,
  height: 7,
  marginLeft: 6,
  borderRadius: '50%',
  background: theme.color.gold,
}))

/** The title of the panel's tab. Its dot tells a reader who is on Controls why they do nothing. */
export function EditedTitle({ title }: { title: string }) {
  const { storyId, refId } = useStorybookState()
  const { edit } = useEdits({ storyId, refId: refId ?? undefined })
  return (
    <span title={edit && (edit.isWaiting ? 'An edit waits to be run' : 'The canvas shows an edit')}>
      {title}
      {edit && <Dot />}
    </span>
  )
}
