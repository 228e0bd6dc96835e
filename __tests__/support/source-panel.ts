import type { Locator, Page } from 'playwright-core'

/** The Source panel in the manager, or with `root`, the editor under an example of a docs page. */
export class SourcePanel {
  readonly code: Locator

  constructor(
    private readonly page: Page,
    readonly root = page.locator('#vue-sfc-source'),
  ) {
    this.code = this.root.locator('pre')
  }

  /** The code as shown. */
  async text(): Promise<string> {
    return (await this.code.textContent()) ?? ''
  }

  /** "Usage", "File", "Copy", or the name of a file. */
  button(name: string): Locator {
    return this.root.getByRole('button', { name, exact: true })
  }

  /** Presses Copy and returns what the clipboard then holds. */
  async copy(): Promise<string> {
    await this.page.evaluate(() => navigator.clipboard.writeText(''))
    await this.button('Copy').click()
    await this.root.getByRole('status').getByText('Copied').waitFor()
    return this.page.evaluate(() => navigator.clipboard.readText())
  }
}
