import { useBrowser } from '../support/browser'
import { eventually } from '../support/eventually'
import { expectText, expectToHold, styleOf } from '../support/expect-text'
import { MODES, useFixture } from '../support/fixture-tab'
import { readIndex } from '../support/storybook'

const openTab = useBrowser()

describe.each(MODES)('*.stories.vue, in the %s', (mode) => {
  const fixture = useFixture(openTab, 'cases', mode, 'bodies--no-body')
  const addons = () => fixture.tab.page.locator('#storybook-panel-root')
  const controlNames = () => addons().locator('.docblock-argstable-body tr td:first-child > span:first-child')

  test.each([
    ['no body renders the component', 'bodies--no-body', 'Inherited'],
    ['#default gives args and context', 'bodies--default-slot', 'Inherited in Default slot'],
    ['literal props stand over inherited args and under :args', 'bodies--no-wiring', 'Literal own 1 wide'],
    [':story renders an SFC with the args', 'bodies--own-script', 'Inherited: 0'],
    ['no body renders the nearest #render', 'bodies-rendered--shared', 'Rendered!'],
    ['v-for gives an item to the fields', 'bodies--tone-danger', 'Inherited danger'],
    ['v-for gives an item to the body', 'bodies--count-8', 'Number 8'],
    ['macros set defaults, and Stories wins over them', 'fields--inherited', 'macro stories 1 macro'],
    ['an assigned macro applies where it is passed', 'fields--assigned', 'assigned stories 1 macro'],
    ['a story wins over its chapters', 'fields-outer-inner--deep', 'story stories 3 macro'],
    ['parameters merge through every level', 'fields-outer-inner--parameters', 'meta,outer,own,parameters'],
    ['an id names a story', 'fields--chosen', 'macro stories 1 macro'],
    ['chapters merge across files', 'merged--from-b', 'File B'],
    ['a script may await, and a play function waits for it', 'format-awaited--default', 'Awaited 43'],
    ['a file may take its auto-title, with titlePrefix', 'prefixed-auto--default', 'Titled by its path'],
    ['a chapter takes titlePrefix', 'prefixed-own-title-inner--one', 'Prefixed chapter'],
    ['loaders come from either script or an import', 'features--loaded', 'setup module imported'],
    ['a play function comes from the plain script', 'features--module-play', 'Module 1'],
    ['a play function comes from an import', 'features--imported-play', 'Imported 1'],
    ['a story sets globals', 'features--own-globals', 'Locale fr'],
    ['plugins from setup(app) work', 'features--plugin', 'PLUGIN'],
    ['a render function works inside a wrapper', 'more--rendered', 'Around Function'],
    ["a chapter's component is rendered", 'more-box--empty', ''],
  ])('%s', async (_, id, text) => {
    const tab = await fixture.tab.show(id)
    await expectText(tab.canvas, text)
    expect(await tab.canvas.locator('.global-decorator').count()).toBe(1)
    expect(tab.problems).toEqual([])
  })

  test('the Options API, a local directive and scoped styles work', async () => {
    const tab = await fixture.tab.show('format-options--counter')
    await tab.canvas.locator('button[data-marked=yes]').click()
    await expectText(tab.canvas, 'Options 1')
    await tab.show('bodies--styled')
    expect(await styleOf(tab.canvas.locator('.styled'), 'color')).toBe('rgb(0, 0, 255)')
  })

  test('a change of args shows without a remount', async () => {
    const tab = await fixture.tab.show('bodies--slot')
    await tab.canvas.locator('button').click()
    await tab.setArgs('bodies--slot', { label: 'Changed' })
    await expectText(tab.canvas, 'Changed1')
  })

  test('the story stays when an update that was overtaken ends late', async () => {
    const tab = await (await openTab(fixture.site)).openPreview('bodies--no-body')
    await tab.show('bodies--no-body')
    await tab.inPreview(async (preview) => {
      const { importFn } = preview
      let overtaking: Promise<void> | undefined
      await preview.onStoriesChanged({
        async importFn(path) {
          await (overtaking ??= preview.onStoriesChanged({ importFn }).then(async () => {
            while (preview.currentRender.phase !== 'finished') await new Promise(requestAnimationFrame)
          }))
          return importFn(path)
        },
      })
    })
    expect(await tab.canvas.innerText()).toBe('Inherited')
  })

  test('the context follows globals', async () => {
    const tab = await fixture.tab.show('features--globals')
    await tab.emit('updateGlobals', { globals: { locale: 'de' } })
    await expectText(tab.canvas, 'Locale de')
    await tab.emit('updateGlobals', { globals: { locale: 'en' } })
  })

  test('writing an arg updates Controls, and Controls update the story', async () => {
    const tab = await fixture.tab.show('bodies--two-way')
    await tab.selectPanel('Controls')
    const [input, control] = [tab.canvas.locator('input'), tab.control('label').locator('textarea')]
    await input.clear()
    await input.pressSequentially('typed quickly')
    await eventually(async () => expect(await control.inputValue()).toBe('typed quickly'))
    await control.fill('from Controls')
    await eventually(async () => expect(await input.inputValue()).toBe('from Controls'))
  })

  test('a write deep inside an arg updates Controls, and reaches no other story', async () => {
    const tab = await fixture.tab.show('more--deep')
    await tab.canvas.locator('input').fill('Grace')
    await expectToHold(tab.control('user'), 'Grace')
    await tab.show('more--deep-too')
    await expectText(tab.canvas, 'Ada')
    await tab.show('more--deep')
    await tab.emit('resetStoryArgs', { storyId: 'more--deep' })
    await eventually(async () => expect(await tab.canvas.locator('input').inputValue()).toBe('Ada'))
  })

  test('Controls drive a body with no wiring, and its bound props stay bound', async () => {
    const tab = await fixture.tab.show('bodies--no-wiring')
    await tab.control('label').locator('textarea').fill('Driven')
    await tab.setArgs('bodies--no-wiring', { wide: false, count: 99, default: 'slotted' })
    await tab.canvas.locator('button').click()
    await expectText(tab.canvas, 'Driven own 2 slotted')
    expect(await tab.control('count').locator('input, button').count()).toBe(0)
    expect(await tab.control('count').count()).toBe(1)
  })

  test.each(['bodies--opted-out', 'bodies--twice'])(
    '%s, which args cannot reach, shows no Controls',
    async (id) => {
      const tab = await fixture.tab.show('bodies--no-body')
      await tab.control('tone').waitFor()
      await tab.show(id)
      await eventually(async () => expect(await controlNames().count()).toBe(0))
      expect(await tab.canvas.innerText()).not.toContain('Inherited')
    },
  )

  test("Controls are inferred from a chapter's own component", async () => {
    await fixture.tab.show('more-box--empty')
    await eventually(async () => expect(await controlNames().allInnerTexts()).toEqual(['placeholder']))
  })

  test('argTypes merge across levels', async () => {
    const tab = await fixture.tab.show('fields--inherited')
    await tab.control('count').locator('[type=range]').waitFor()
    expect(await tab.control('tone').locator('[type=radio]').count()).toBe(2)
  })

  test('a wrapper decorates its story, and provides to it', async () => {
    const tab = await fixture.tab.show('bodies--wrapped')
    await expectText(tab.canvas.locator('section.frame'), 'provided')
    await tab.show('bodies--styled')
    expect(await tab.canvas.locator('section').count()).toBe(0)
  })

  test('a matrix is a labelled grid over the current args', async () => {
    const tab = await fixture.tab.show('bodies--grid')
    await tab.setArgs('bodies--grid', { label: 'X' })
    await expectText(
      tab.canvas,
      'wide: false wide: true tone: info X info X info wide tone: danger X danger X danger wide',
    )
  })

  test("a matrix's values go through the mapping of their argType, and its labels do not", async () => {
    const tab = await fixture.tab.show('gallery--mapped')
    await expectText(tab.canvas, 'label: short label: long label: toString Hi Good morning toString')
  })

  test('a docs page lists the props, without controls, where args cannot reach its first story', async () => {
    await fixture.tab.select('gallery--docs')
    const table = fixture.tab.docs.locator('.docblock-argstable-body')
    await expectText(fixture.tab.docs.locator('h1'), 'Gallery')
    for (const name of ['label', 'tone', 'count', 'wide']) await expectToHold(table, name)
    expect(await table.locator('input, textarea, [id^=set-]').count()).toBe(0)
  })

  test("decorators nest from the story's own outwards", async () => {
    const tab = await fixture.tab.show('features-decorated--thrice')
    await expectText(tab.canvas.locator('.global-decorator > .imported > .module > .setup'), 'Feature')
  })

  test('a spy is logged as an action, and is one object for markup and play function', async () => {
    const tab = await fixture.tab.show('features--action')
    await tab.canvas.locator('button').click()
    await tab.selectPanel('Actions')
    await expectToHold(addons(), '["Feature"]')
    await tab.selectPanel('Interactions')
    await tab.show('features--setup-play')
    await addons().getByText('Pass', { exact: true }).waitFor()
    await tab.show('features--failing-play')
    await addons().getByText('Fail', { exact: true }).waitFor()
  })

  test('File is the whole file, opened at the lines of the story', async () => {
    const tab = await fixture.tab.show('bodies--two-way')
    await tab.selectPanel('Source')
    await tab.panel.button('File').click()
    await expectToHold(tab.panel.code, '<Stories title="Bodies"')
    const marked = await tab.panel.code.locator('mark').allTextContents()
    expect(marked.map((line) => line.trim().split(' ')[0])).toEqual(['<Story', '<TextBox', '</Story>'])
  })

  test('args in the URL apply', async () => {
    const tab = await (await openTab(fixture.site)).openPreview('bodies--no-body', 'args=label:Linked')
    await expectText(tab.canvas, 'Linked')
  })

  test('opening one story does not render its neighbours', async () => {
    const tab = await (await openTab(fixture.site)).openPreview('state--second')
    await expectText(tab.canvas, 'second 0')
    expect(await tab.page.locator('body').getAttribute('data-mounted')).toBe('second;')
  })

  test("a docs page keeps two stories' state apart, shows descriptions and follows tags", async () => {
    const { tab } = fixture
    await tab.select('state--docs')
    const stories = tab.docs.locator('.sb-story')
    await stories.nth(1).locator('button').click()
    await eventually(async () =>
      expect((await stories.allInnerTexts()).map((it) => it.trim())).toEqual([
        'first 0',
        'first 1',
        'second 0',
        'fourth',
      ]),
    )
    await expectText(tab.docs.locator('p strong'), 'comment')
    expect(await tab.page.locator('#state--second').count()).toBe(1)
    expect(await tab.page.locator('#state--not-in-sidebar').count()).toBe(0)
  })

  test('an MDX page embeds a story with of={…}', async () => {
    await fixture.tab.select('page--docs')
    await expectToHold(fixture.tab.docs.locator('.sb-story .badge').first(), 'Changed')
  })

  test('a file that starts with a chapter has one docs page, at its own title', async () => {
    const entries = Object.values(await readIndex(fixture.site)).filter(({ title }) =>
      title.startsWith('More'),
    )
    expect(entries.slice(0, 2).map(({ id, type }) => [id, type])).toEqual([
      ['more--docs', 'docs'],
      ['more-box--empty', 'story'],
    ])
    await fixture.tab.select('more--docs')
    await expectText(fixture.tab.docs.locator('h1'), 'More')
    await expectToHold(fixture.tab.docs, 'Stories that need more room.')
  })

  test('files that share a title and start with chapters share one docs page', async () => {
    await fixture.tab.select('shared--docs')
    await expectText(fixture.tab.docs.locator('h1'), 'Shared')
    for (const text of ['In the left file', 'In the right file']) await expectToHold(fixture.tab.docs, text)
    const sidebar = await fixture.tab.page.locator('[data-parent-id=shared]').allInnerTexts()
    expect(sidebar.map((text) => text.split('\n')[0])).toEqual(['Docs', 'Left', 'Right'])
  })

  test('a link that leads to the hidden entry before a chapter opens the first story', async () => {
    const tab = await (await openTab(fixture.site)).openStory('prefixed-own-title')
    await expectText(tab.canvas, 'Prefixed chapter')
  })

  test("the preview's extract() agrees with the index", async () => {
    const identity = ({ id, title, name }: { id: string; title: string; name: string }) => ({
      id,
      title,
      name,
    })
    const indexed = Object.values(await readIndex(fixture.site)).filter(({ type }) => type === 'story')
    const extracted = await fixture.tab.inPreview(async (preview) =>
      Object.values(await preview.extract()).map(({ id, title, name }) => ({ id, title, name })),
    )
    expect(extracted).toEqual(indexed.map(identity))
  })
})
