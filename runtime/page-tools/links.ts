// Links from a docs page into Storybook. The page is `iframe.html`, where `?path=/docs/…` alone would open nothing.
import { frameInManager } from '../../contract/manager-window'
import { docsRoot, type PageExample } from '../storybook/docs-examples'
import { channel } from '../storybook/preview-globals'
import { previewState } from '../storybook/preview-state'
import { addButton, buttonOf } from './example-button'

/** For each of our links, the event that has the manager go there without a reload. */
const targets = new WeakMap<Element, [event: string, argument: unknown]>()

/** A composed Storybook's links open that Storybook, since its ids mean nothing to the manager around it. */
const managerAddress = () => (frameInManager()?.refId === '' ? parent.location.pathname : './')

export function mendLinks(): void {
  for (const link of docsRoot()!.querySelectorAll('a[href^="?path="]:not(.sb-story *)')) {
    const query = link.getAttribute('href')!
    link.setAttribute('href', managerAddress() + query)
    targets.set(link, ['navigateUrl', query])
  }
}

export function addStoryLink(example: PageExample): void {
  const { storyId } = example
  const isInSidebar = previewState.docsPage?.store.storyIndex.entries[storyId]?.tags?.includes('dev')
  const hasOnlyDocs = Reflect.get(globalThis, 'DOCS_OPTIONS')?.docsMode
  if (!isInSidebar || hasOnlyDocs || buttonOf(example, 'Open story')) return
  const link = addButton(example, 'a', 'Open story', 'Show this story alone, with its panels')
  link.href = `${managerAddress()}?path=/story/${storyId}`
  targets.set(link, ['selectStory', { storyId, viewMode: 'story' }])
}

/** Takes a plain click before Storybook's own link does, which would hand the longer address to the manager's router. */
export function followLinks(root: HTMLElement): void {
  function follow(event: MouseEvent): void {
    const link = (event.target as Element).closest('a')
    const target = link && link.target !== '_blank' && targets.get(link)
    const isPlain = !(event.altKey || event.ctrlKey || event.metaKey || event.shiftKey)
    if (!target || !isPlain || parent === window) return
    event.preventDefault()
    event.stopPropagation()
    channel()?.emit(...target)
  }
  root.addEventListener('click', follow, { capture: true })
}
