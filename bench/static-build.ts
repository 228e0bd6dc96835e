import type { Browser } from 'playwright-core'
import { serveFolder } from '../__tests__/support/static-server'
import { storybookCommand, type IndexEntry } from '../__tests__/support/storybook'
import { Tab } from '../__tests__/support/tab'
import { costOf, type Cost } from './process-cost'
import type { BenchProject } from './projects'

export const OUTPUT = 'storybook-static'

/** Runs `storybook build` with whatever caches the project has. */
export async function build(project: BenchProject, nodeFlags: string[] = []): Promise<Cost> {
  const args = [...nodeFlags, storybookCommand(project.root), 'build', '--quiet', '--disable-telemetry']
  const cost = await costOf(project.node, args, project.root)
  const entries = Object.values<IndexEntry>(JSON.parse(project.read(`${OUTPUT}/index.json`)).entries)
  const count = (type: string) => entries.filter((entry) => entry.type === type).length
  if (count('story') !== 500 || count('docs') !== 100)
    throw new Error(`${project.root} did not build 500 stories and 100 docs pages.`)
  return cost
}

export function coldBuild(project: BenchProject, nodeFlags?: string[]): Promise<Cost> {
  project.clearCaches()
  return build(project, nodeFlags)
}

/** Opens a tab on a project's last build. */
export async function withBuild<Result>(
  browser: Browser,
  project: BenchProject,
  use: (tab: Tab) => Promise<Result>,
): Promise<Result> {
  const site = await serveFolder(project.path(OUTPUT))
  const page = await browser.newPage()
  try {
    return await use(new Tab(page, site.url))
  } finally {
    await page.close()
    await site.stop()
  }
}

/** The names in the table of the last component's docs page, once that page shows its stories and a prop's comment. */
export async function docsTable(tab: Tab): Promise<string> {
  await tab.openPreview('bench-card99--docs')
  await tab.docs.locator('button.card', { hasText: 'Group3' }).waitFor()
  const rows = tab.docs.locator('.docblock-argstable-body tr')
  await rows.getByText('The text of card 99.').waitFor()
  const names = await rows.locator('td:first-child:not([colspan]) > span:first-child').allTextContents()
  return names.toSorted().join(', ')
}
