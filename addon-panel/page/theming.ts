// Takes the place of `@storybook/theming` in the editor of a docs page. Storybook's is Emotion too.
export { ThemeProvider, useTheme } from '@emotion/react'
export { default as styled } from '@emotion/styled'
