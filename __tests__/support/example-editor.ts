import type { Locator } from 'playwright-core'
import type { SourcePanel } from './source-panel'

/** The editor in the Source panel, or on a docs page. */
export class ExampleEditor {
  readonly field: Locator
  readonly error: Locator
  readonly completions: Locator

  constructor(private readonly panel: SourcePanel) {
    this.field = panel.root.getByRole('textbox', { name: 'Edited example' })
    this.error = panel.root.getByRole('alert')
    this.completions = panel.root.getByRole('option').locator('.cm-completionLabel')
  }

  /** Presses Edit, and waits for the editor. */
  async open(): Promise<this> {
    await this.panel.button('Edit').click()
    await this.field.waitFor()
    return this
  }

  /** Replaces all of the text, as pasting does. */
  async fill(text: string): Promise<void> {
    await this.field.press('ControlOrMeta+a')
    await (text ? this.field.page().keyboard.insertText(text) : this.field.press('Delete'))
  }

  /** Replaces the first `from` in the text. */
  async replace(from: string, to: string): Promise<void> {
    const text = await this.panel.copy()
    if (!text.includes(from)) throw new Error(`The editor does not hold ${from}:\n${text}`)
    await this.fill(text.replace(from, () => to))
  }

  /** Presses a key for each sign. */
  type(keys: string): Promise<void> {
    return this.field.pressSequentially(keys)
  }

  /** Waits until a completion is the selected one, and takes it with Tab. */
  async take(label: string): Promise<void> {
    const selected = this.panel.root.getByRole('option', { selected: true })
    await selected.getByText(label, { exact: true }).waitFor()
    await this.field.press('Tab')
  }

  /** The text that is underlined as an error. */
  async marked(): Promise<string> {
    return (await this.field.locator('.cm-lintRange-error').allTextContents()).join('')
  }
}
