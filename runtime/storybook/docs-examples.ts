// The elements of a docs page. Storybook has no hook that is told of each Canvas and its story, on every version.
import { previewState } from './preview-state'

export const CANVAS = '.sbdocs-preview'
/** From Storybook 10 on, a Canvas is followed by its buttons. One of them copies code that is not shown. */
export const BUTTONS = '.sbdocs-preview-actions'
export const TOGGLE = '.docblock-code-toggle'

export const docsRoot = () => globalThis.document?.querySelector<HTMLElement>('#storybook-docs:not([hidden])')

/** An element around the whole page, which Storybook replaces whenever it renders the page. */
export const docsContent = () => document.querySelector('#storybook-docs > *')

export const canvasOf = (button: Element) =>
  button.closest(BUTTONS)?.previousElementSibling ?? button.closest(CANVAS)

/** A Canvas that has "Show code", and one story. */
export interface PageExample {
  storyId: string
  canvas: Element
  /** The part of the Canvas that holds the story. Its code opens below. */
  picture: Element
  /** The element in which the story is mounted, or the iframe that shows it. */
  element: HTMLElement
  /** The last of Storybook's own buttons. */
  button: Element
}

const STORY_ELEMENT = '[id^="story--"][id$="-inner"], iframe[id^="iframe--"]'

export function examplesOnPage(): PageExample[] {
  return [...(docsRoot()?.querySelectorAll(`${TOGGLE}:enabled`) ?? [])].flatMap((toggle) => {
    const canvas = canvasOf(toggle)
    const picture = canvas?.querySelector('.docs-story')
    const [element, other] = picture?.querySelectorAll<HTMLElement>(`.sb-story :is(${STORY_ELEMENT})`) ?? []
    if (!canvas || !picture || !element || other) return []
    const storyId = storyIdOf(element)
    const button = (toggle.closest(BUTTONS) && toggle.nextElementSibling) ?? toggle
    return { storyId, canvas, picture, element, button }
  })
}

/** The first example of an autodocs page has `--primary` after its story's id, and a story may be called Primary too. */
function storyIdOf(element: Element): string {
  const id = element.id.replace(/^iframe--|^story--(.+)-inner$/, '$1')
  return previewState.docsPage?.store.storyIndex.entries[id] ? id : id.replace(/--primary$/, '')
}

/** Each story that a page lists under a heading, as an autodocs page does, with the element around the two. */
export const listedStories = () =>
  [...(docsRoot()?.querySelectorAll('.sb-anchor[id^="anchor--"] > h3') ?? [])].map(({ parentElement }) => ({
    storyId: parentElement!.id.slice('anchor--'.length),
    section: parentElement!,
  }))
