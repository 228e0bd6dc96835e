import type { Locator } from 'playwright-core'
import { eventually } from './eventually'

/** Waits until an element reads `text`, with runs of white space as one space. */
export function expectText(element: Locator, text: string): Promise<void> {
  return eventually(async () => expect((await element.innerText()).replace(/\s+/g, ' ').trim()).toBe(text))
}

/** Waits until an element's exact text holds `part`. */
export function expectToHold(element: Locator, part: string): Promise<void> {
  return eventually(async () => expect(await element.textContent()).toContain(part))
}

/** Waits until an element's text is `code`, character for character. */
export function expectCode(element: Locator, code: string): Promise<void> {
  return eventually(async () => expect(await element.textContent()).toBe(code))
}

export function styleOf(element: Locator, property: string): Promise<string> {
  return element.evaluate(
    (element, property) => getComputedStyle(element).getPropertyValue(property),
    property,
  )
}
