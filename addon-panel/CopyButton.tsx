import { createCopyToClipboardFunction } from '@storybook/components'
import { styled } from '@storybook/theming'
import React, { useEffect, useState, type ReactNode } from 'react'
import { ToolbarButton } from './Toolbar'

const copyToClipboard = createCopyToClipboardFunction()
const STATUS_MILLISECONDS = 3000

const RightAligned = styled.div(({ theme }) => ({
  display: 'flex',
  alignItems: 'center',
  gap: 8,
  marginLeft: 'auto',
  color: theme.textMutedColor,
}))

/** The right end of the toolbar: any other buttons, then Copy. */
export function CopyButton({ text, children }: { text: string; children?: ReactNode }) {
  const [outcome, setOutcome] = useState<{ text: string; status: string }>()

  useEffect(() => {
    const timer = outcome && setTimeout(() => setOutcome(undefined), STATUS_MILLISECONDS)
    return () => clearTimeout(timer)
  }, [outcome])

  function copy() {
    setOutcome(undefined)
    copyToClipboard(text).then(
      () => setOutcome({ text, status: 'Copied' }),
      () => setOutcome({ text, status: 'The browser did not allow copying' }),
    )
  }

  return (
    <RightAligned>
      <span role="status">{outcome?.text === text && outcome.status}</span>
      {children}
      <ToolbarButton title="Copy this code" onClick={copy}>
        Copy
      </ToolbarButton>
    </RightAligned>
  )
}
