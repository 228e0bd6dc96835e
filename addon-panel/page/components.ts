// Takes the place of `@storybook/components` in the editor of a docs page. All of that would be ten times its size.
import { styled } from '@storybook/theming'

export const Button = styled.button(({ theme }) => ({
  height: 28,
  margin: 0,
  padding: '0 10px',
  border: `1px solid ${theme.button.border}`,
  borderRadius: theme.input.borderRadius,
  background: theme.button.background,
  color: theme.color.defaultText,
  font: `${theme.typography.weight.bold} ${theme.typography.size.s1}px ${theme.typography.fonts.base}`,
  cursor: 'pointer',
  '&:focus-visible': { outline: `2px solid ${theme.color.secondary}` },
}))

export const createCopyToClipboardFunction = () => async (text: string) => navigator.clipboard.writeText(text)
