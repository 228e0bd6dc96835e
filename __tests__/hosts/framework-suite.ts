import { eventually } from '../support/eventually'
import { styleOf } from '../support/expect-text'
import type { Tab } from '../support/tab'
import { tableRow } from './expectations'
import type { BuiltHost } from './use-host'

/** A package that ships TypeScript, and a tsconfig whose base was one of its devDependencies. */
export const SHIPPED_TYPESCRIPT = {
  'src/node_modules/ships-typescript/package.json': '{ "name": "ships-typescript", "main": "index.ts" }',
  'src/node_modules/ships-typescript/tsconfig.json': `{
  "extends": "@tsconfig/absent/tsconfig.json", // Not installed.
  "compilerOptions": { "experimentalDecorators": true },
}`,
  'src/node_modules/ships-typescript/index.ts': `let kind: string = ''
const note = (...given: unknown[]) => void (kind = given.length === 1 ? 'legacy' : 'standard')
@note class Noted {}
export const label = \`\${new Noted() && kind} decorators\``,
}

export async function expectMeterTable(tab: Tab): Promise<void> {
  await tab.openPreview('framework-meter--docs')
  expect(await tableRow(tab, 'label').textContent()).toContain('What is measured.')
  expect(await tableRow(tab, 'tone').locator('label:has([type=radio])').allTextContents()).toEqual([
    'calm',
    'alarm',
  ])
  expect(await tableRow(tab, 'max').locator('td').nth(2).textContent()).toBe('100')
  expect(await tableRow(tab, 'level').textContent()).toContain('The measured value.')
  expect(await tableRow(tab, 'level').locator('[type=number]').inputValue()).toBe('40')
  expect(await tableRow(tab, 'update:level').count()).toBe(1)
  expect(await tableRow(tab, 'refresh').textContent()).toContain('The reader asks for a fresh value.')
  expect(await tableRow(tab, 'note').textContent()).toContain('Shown after the value.')
  expect(await tableRow(tab, 'secret').count()).toBe(0)
}

/** What `@storybook/vue3-webpack5` did for plain CSF, and our framework must do in its place. */
export function frameworkSuite(built: BuiltHost): void {
  describe('the framework', () => {
    test('renders a string template with TypeScript, CSS and an asset', async () => {
      const tab = await (await built.open()).openPreview('framework-meter--string-template')
      const meter = tab.canvas.locator('.meter')
      expect((await meter.textContent())?.trim()).toBe('Disk 40%')
      expect(await meter.evaluate((it) => getComputedStyle(it).color)).toBe('rgb(200, 0, 0)')
      expect(await tab.canvas.locator('.framed').evaluate((it) => getComputedStyle(it).borderTopWidth)).toBe(
        '3px',
      )
      await eventually(async () =>
        expect(await meter.locator('img').evaluate((it: HTMLImageElement) => it.naturalWidth)).toBe(12),
      )
    })

    test("compiles TSX for Vue, though the tsconfig says 'preserve'", async () => {
      const tab = await (await built.open()).openPreview('framework-tag--tsx')
      expect(await tab.canvas.locator('mark').textContent()).toBe('from TSX')
    })

    test("compiles a package's TypeScript by its tsconfig, though what that extends is missing", async () => {
      const tab = await (await built.open()).openPreview('framework-shipped--from-package')
      expect(await tab.canvas.locator('p').textContent()).toBe('legacy decorators')
    })

    test('gives <style module> its classes, by the names that were written', async () => {
      const tab = await (await built.open()).openPreview('framework-classes--module')
      expect(await styleOf(tab.canvas.locator('p'), 'color')).toBe('rgb(201, 0, 0)')
    })

    test('infers a table from imported types, models, events and slots', async () => {
      await expectMeterTable(await built.open())
    })

    test('infers a table from the Options API, less what is marked @ignore', async () => {
      const tab = await (await built.open()).openPreview('framework-tag--docs')
      expect(await tableRow(tab, 'text').textContent()).toContain("The tag's text.")
      expect(await tableRow(tab, 'dismiss').count()).toBe(1)
      expect(await tableRow(tab, 'internal').count()).toBe(0)
    })

    test('types main.ts, and rejects a misspelt builder option', async () => {
      const { host } = built
      host.write({
        '.storybook/wrong.ts': `import type { StorybookConfig } from 'storybook-addon-vue-sfc/framework'
export const framework: StorybookConfig['framework'] = {
  name: 'storybook-addon-vue-sfc/framework',
  options: { builder: { fsCash: true } },
}`,
        '.storybook/node.d.ts': `declare module 'node:path' { export const resolve: (path: string) => string, dirname: typeof resolve }
declare module 'node:url' { export function fileURLToPath(url: string): string }`,
        '.storybook/tsconfig.json':
          '{ "extends": "../tsconfig.json", "compilerOptions": { "types": [] }, "include": ["main.ts", "wrong.ts", "node.d.ts"] }',
      })
      const report = await host.run('npx tsc --noEmit -p .storybook').catch((error: Error) => error.message)
      expect(report.match(/^\S+\(\d+/gm)).toEqual(['.storybook/wrong.ts(4'])
    })

    test('installs no Vite', () => {
      expect([built.host.has('webpack'), built.host.has('vite')]).toEqual([true, false])
    })
  })
}
