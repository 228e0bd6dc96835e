import type { PageExample } from '../storybook/docs-examples'

const MARK = 'data-vue-sfc'

export const buttonOf = ({ button }: PageExample, name: string) =>
  button.parentElement!.querySelector<HTMLElement>(`[${MARK}="${name}"]`)

/** Puts a button or a link right after the buttons that Storybook gives an example, with their looks. */
export function addButton<Tag extends 'a' | 'button'>(
  example: PageExample,
  tag: Tag,
  name: string,
  title: string,
) {
  const { button } = example
  const added = Object.assign(document.createElement(tag), { textContent: name, title })
  added.setAttribute(MARK, name)
  added.classList.add('sb-unstyled', ...[...button.classList].filter((it) => !it.startsWith('docblock-')))
  added.style.textDecoration = 'none'
  button.after(added)
  return added
}
