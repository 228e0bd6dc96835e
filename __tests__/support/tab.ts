import type { FrameLocator, Locator, Page } from 'playwright-core'
import { eventually } from './eventually'
import { SourcePanel } from './source-panel'

interface StorybookPreview {
  currentRender: { id: string; phase?: string }
  importFn(path: string): Promise<unknown>
  onStoriesChanged(changes: Pick<StorybookPreview, 'importFn'>): Promise<void>
  extract(): Promise<Record<string, { id: string; title: string; name: string; initialArgs: object }>>
}

/** A browser tab on a Storybook. Locators work both in the manager and on the preview alone. */
export class Tab {
  /** Console warnings, console errors and uncaught errors, from manager and preview. */
  readonly problems: string[] = []
  /** How often the manager or the preview has loaded. A hot update leaves it as it is. */
  loads = 0
  readonly panel: SourcePanel

  constructor(
    readonly page: Page,
    readonly url: string,
  ) {
    this.panel = new SourcePanel(page)
    page.on('pageerror', (error) => this.problems.push(error.message))
    page.on('console', (message) => {
      if (['warning', 'error'].includes(message.type())) this.problems.push(message.text())
    })
    page.on('request', (request) => {
      if (request.isNavigationRequest()) this.loads++
    })
  }

  private get hasManager(): boolean {
    return !this.page.url().startsWith(`${this.url}/iframe.html`)
  }

  get preview(): Page | FrameLocator {
    return this.hasManager ? this.page.frameLocator('#storybook-preview-iframe') : this.page
  }

  get canvas(): Locator {
    return this.preview.locator('#storybook-root')
  }

  get docs(): Locator {
    return this.preview.locator('#storybook-docs')
  }

  /** What Storybook shows in place of a story that throws. */
  get errorScreen(): Locator {
    return this.preview.locator('.sb-errordisplay')
  }

  /** Opens a story in the manager, with the Source panel selected. `query` is like `args=label:Hi`. */
  async openStory(id: string, query = ''): Promise<this> {
    await this.page.goto(`${this.url}/?path=/story/${id}&addonPanel=vue-sfc/source&${query}`)
    return this
  }

  async openDocs(id: string): Promise<this> {
    await this.page.goto(`${this.url}/?path=/docs/${id}`)
    return this
  }

  /** Opens a story or a docs page without the manager, which is faster. */
  async openPreview(id: string, query = ''): Promise<this> {
    const viewMode = id.endsWith('--docs') ? 'docs' : 'story'
    await this.page.goto(`${this.url}/iframe.html?id=${id}&viewMode=${viewMode}&${query}`)
    return this
  }

  /** Goes to another story or docs page without loading anything again, as the sidebar does. */
  async select(id: string): Promise<void> {
    const viewMode = id.endsWith('--docs') ? 'docs' : 'story'
    if (!this.hasManager) return this.emit('setCurrentStory', { storyId: id, viewMode })
    await this.page.evaluate((path) => {
      history.pushState(null, '', `?path=${path}`)
      dispatchEvent(new PopStateEvent('popstate'))
    }, `/${viewMode}/${id}`)
  }

  /** Selects a story, and waits until it has rendered and its play function has ended. */
  async show(id: string): Promise<this> {
    await this.select(id)
    await eventually(async () => {
      const { id: shown, phase } = await this.inPreview((preview) => {
        const { id, phase } = preview.currentRender
        return { id, phase }
      })
      if (shown !== id || phase !== 'finished') throw new Error(`Waited for ${id}, but ${shown} is ${phase}.`)
    })
    return this
  }

  /** Runs a function in the preview's window, with Storybook's preview object. */
  async inPreview<Result, Argument>(
    run: (preview: StorybookPreview, argument: Argument) => Result,
    argument?: Argument,
  ): Promise<Awaited<Result>> {
    const frame = this.page.frames().find((frame) => frame.url().startsWith(`${this.url}/iframe.html`))
    if (!frame) throw new Error('The preview has not loaded.')
    return await frame.evaluate<Result>(`(${run})(window.__STORYBOOK_PREVIEW__, ${JSON.stringify(argument)})`)
  }

  /** The row of an arg in the Controls panel. */
  control(name: string): Locator {
    const label = this.page.locator('td:first-child').getByText(name, { exact: true })
    return this.page.locator('#storybook-panel-root .docblock-argstable-body tr').filter({ has: label })
  }

  /** Changes a story's args with the event that Controls sends. */
  async setArgs(storyId: string, updatedArgs: Record<string, unknown>): Promise<void> {
    await this.emit('updateStoryArgs', { storyId, updatedArgs })
  }

  async emit(event: string, payload: unknown): Promise<void> {
    await this.page.evaluate(
      ([event, payload]) => Reflect.get(window, '__STORYBOOK_ADDONS_CHANNEL__').emit(event, payload),
      [event, payload],
    )
  }

  /** Selects an addon's tab below the story, such as "Controls". */
  async selectPanel(title: string | RegExp): Promise<void> {
    await this.page.locator('#storybook-panel-root').getByRole('tab', { name: title }).first().click()
  }

  /** Presses the nth "Show code" of a docs page, if it is not open yet, and returns the code's element. */
  async showCode(nth = 0): Promise<Locator> {
    const block = this.docs.locator('.sbdocs-preview').nth(nth)
    // From Storybook 10 on, the buttons are below the block.
    const actions = block.locator('xpath=following-sibling::*[1][contains(@class, "sbdocs-preview-actions")]')
    const toggle = block.or(actions).locator('.docblock-code-toggle')
    if ((await toggle.textContent())?.includes('Show code')) await toggle.click()
    return block.locator('pre.prismjs')
  }

  /** Has Storybook render the open docs page again, as it does for a change of globals. */
  async renderPageAgain(): Promise<void> {
    const content = await this.docs.locator('.sbdocs-wrapper').elementHandle()
    await this.emit('updateGlobals', { globals: {} })
    await content!.waitForElementState('hidden')
  }

  /** The addresses that the manager and the preview have fetched. */
  async fetched(): Promise<string[]> {
    const ofFrames = this.page
      .frames()
      .map((frame) => frame.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name)))
    return (await Promise.all(ofFrames)).flat()
  }

  /** The text of each script among those. */
  async fetchedScripts(): Promise<string[]> {
    const scripts = (await this.fetched()).filter((name) => name.startsWith(this.url) && name.endsWith('.js'))
    return Promise.all(scripts.map(async (name) => (await fetch(name)).text()))
  }

  /** Runs `save`, and waits until the preview has fetched webpack's hot update. */
  async hotUpdate(save: () => void): Promise<void> {
    const fetched = this.page.waitForResponse((response) => response.url().includes('.hot-update.'))
    save()
    await fetched
  }
}
