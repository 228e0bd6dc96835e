import { Button } from '@storybook/components'
import { styled } from '@storybook/theming'
import React, { type ReactNode, type SyntheticEvent } from 'react'

export const Toolbar = styled.div(({ theme }) => ({
  display: 'flex',
  flexWrap: 'wrap',
  alignItems: 'center',
  gap: '4px 12px',
  padding: '6px 10px',
  borderBottom: `1px solid ${theme.appBorderColor}`,
}))

export const Caption = styled.span(({ theme }) => ({
  padding: '0 5px',
  color: theme.textMutedColor,
  fontWeight: theme.typography.weight.bold,
  overflowWrap: 'anywhere',
}))

export const Note = styled.p(({ theme }) => ({
  margin: 0,
  padding: '6px 15px',
  borderBottom: `1px solid ${theme.appBorderColor}`,
  background: theme.background.app,
}))

export const ButtonGroup = styled.div(({ theme }) => ({
  display: 'flex',
  flexWrap: 'wrap',
  gap: 4,
  '& + *:not(:last-child)': { paddingLeft: 12, borderLeft: `1px solid ${theme.appBorderColor}` },
}))

const PressableButton = styled(Button)(({ theme }) => ({
  '&[aria-pressed="true"]': { background: theme.background.hoverable, color: theme.color.secondary },
  '&[aria-busy="true"]': { cursor: 'progress', opacity: 0.6 },
}))

// From Storybook 10 on, a button must say that its text is its label. Earlier versions drop the prop.
const labelledByText = { ariaLabel: false }

interface ToolbarButtonProps {
  children: ReactNode
  /** The tooltip. */
  title: string
  onClick(): void
  /** Whether this button is the chosen one of its group. Leave it out for a button that stands alone. */
  pressed?: boolean
  autoFocus?: boolean
  'aria-busy'?: boolean
}

/** A click may put another button under the pointer, as Edit does with Reset. A double click must not reach that one. */
const isRepeat = ({ nativeEvent }: SyntheticEvent) => (nativeEvent as UIEvent).detail > 1

export function ToolbarButton({ pressed, onClick, ...props }: ToolbarButtonProps) {
  const variant = pressed === undefined ? 'outline' : 'ghost'
  return (
    <PressableButton
      type="button"
      variant={variant}
      aria-pressed={pressed}
      onClick={(event: SyntheticEvent) => isRepeat(event) || onClick()}
      // It must not take the focus either, or the next key would press it.
      onMouseDown={(event: SyntheticEvent) => isRepeat(event) && event.preventDefault()}
      {...labelledByText}
      {...props}
    />
  )
}
