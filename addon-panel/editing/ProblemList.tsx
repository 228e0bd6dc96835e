import { styled } from '@storybook/theming'
import React from 'react'
import type { Problem } from '../../contract/editing'

// Below the editor, so that the text does not jump while one types. In a short panel it has one line, and scrolls.
const List = styled.div({ flexShrink: 0, maxHeight: 'max(30px, min(40%, 100% - 160px))', overflow: 'auto' })

const Row = styled.p<{ severity: Problem['severity'] }>(({ theme, severity }) => {
  const color = { error: theme.color.negative, warning: theme.color.warning, note: theme.color.mediumdark }[
    severity
  ]
  return {
    margin: 0,
    padding: '6px 15px',
    borderTop: `1px solid ${theme.appBorderColor}`,
    boxShadow: `inset 3px 0 ${color}`,
    background: `color-mix(in srgb, ${color} 9%, transparent)`,
    whiteSpace: 'pre-wrap',
    overflowWrap: 'anywhere',
    '& > button': {
      padding: 0,
      border: 0,
      background: 'none',
      color: 'inherit',
      font: 'inherit',
      fontWeight: 'bold',
      cursor: 'pointer',
    },
  }
})

export function ProblemList({ problems, onPick }: { problems: Problem[]; onPick(problem: Problem): void }) {
  return (
    <List>
      {problems.map((problem, index) => (
        <Row key={index} severity={problem.severity} role={problem.severity === 'error' ? 'alert' : 'note'}>
          {problem.line && (
            <>
              <button type="button" title="Go to this line" onClick={() => onPick(problem)}>
                Line {problem.line}:
              </button>{' '}
            </>
          )}
          {problem.message}
        </Row>
      ))}
    </List>
  )
}
