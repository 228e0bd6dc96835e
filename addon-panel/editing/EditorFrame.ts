import { styled, type CSSObject } from '@storybook/theming'

/** Holds CodeMirror, and gives it the fonts and colours of Storybook's theme. */
export const EditorFrame = styled.div(({ theme }) => {
  const tint = (color: string, percent: number) => `color-mix(in srgb, ${color} ${percent}%, transparent)`
  const code = `${theme.typography.size.s2 - 1}px/19px ${theme.typography.fonts.mono}`
  return {
    display: 'flex',
    flex: '1 1 auto',
    // Three lines.
    minHeight: 77,
    '& .cm-editor': { flex: 1, minWidth: 0 },
    '& .cm-editor.cm-focused': { outline: `1px solid ${theme.color.secondary}`, outlineOffset: -1 },
    '& .cm-editor .cm-scroller': { font: code },
    '& .cm-editor .cm-content': { padding: '10px 0', caretColor: theme.color.defaultText },
    // The wrapped rows of a long line hang.
    '& .cm-editor .cm-line': { padding: '0 15px 0 calc(5px + 4ch)', textIndent: '-4ch' },
    '& .cm-editor .cm-gutters': { background: 'none', border: 'none', color: theme.textMutedColor },
    '& .cm-editor .cm-lineNumbers .cm-gutterElement': {
      minWidth: 'calc(4ch + 15px)',
      padding: '0 10px 0 5px',
    },
    '& .cm-editor .cm-activeLine': { background: 'none' },
    '& .cm-editor.cm-focused .cm-activeLine': { background: tint(theme.color.secondary, 6) },
    '& .cm-editor.cm-focused .cm-matchingBracket': { background: tint(theme.color.secondary, 20) },
    '& .cm-editor .cm-tooltip': {
      background: theme.background.bar,
      color: theme.color.defaultText,
      border: `1px solid ${theme.appBorderColor}`,
      borderRadius: theme.appBorderRadius,
      boxShadow: '0 2px 8px rgba(0, 0, 0, 0.2)',
    },
    '& .cm-editor .cm-tooltip.cm-tooltip-autocomplete > ul': { font: code },
    '& .cm-editor .cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '2px 8px' },
    '& .cm-editor .cm-tooltip-autocomplete > ul > li[aria-selected]': {
      background: tint(theme.color.secondary, 25),
      color: 'inherit',
    },
    '& .cm-editor .cm-completionDetail': {
      marginLeft: '2ch',
      color: theme.textMutedColor,
      fontStyle: 'normal',
    },
    '& .token': theme.code.token as CSSObject,
  }
})
