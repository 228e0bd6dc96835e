import type { Response } from 'playwright-core'
import { useBrowser } from '../support/browser'
import { eventually } from '../support/eventually'
import { expectText, expectToHold, styleOf } from '../support/expect-text'
import { MODES, useFixture } from '../support/fixture-tab'
import { readIndex } from '../support/storybook'

const openTab = useBrowser()

/** What each story of fixtures/cases/src/prose reads, in the order of its page. */
const STORIES = {
  'prose-classic': {
    'default-story': 'One calmTwo',
    bound: 'Bound calm',
    'html-5-cafe': 'Second loud',
    object: 'Object',
    text: 'Text calm',
    component: 'One calmTwo',
    'with-props': 'Props',
    'no-body': 'Bare calm',
    stocked: 'Stocked calm',
    framed: 'Framed calm',
  },
  'prose-short': {
    default: 'One loudTwo',
    markup: 'Hi there Markup ab',
    wired: 'Wired 2',
    red: 'triangle 3 0',
    blue: 'blue 10',
  },
  'prose-plain': {
    'from-the-heading': 'Heading calm',
    'shared-code': 'TRIANGLE calmSQUARE calm',
    'whole-sfc': 'SFC',
    'from-csf': 'CSF calm',
    'with-code': 'WITH CODE',
    'named-outside': 'Run',
  },
}

describe.each(MODES)('in the %s', (mode) => {
  const fixture = useFixture(openTab, 'cases', mode, 'prose-short--default')
  afterEach(() => expect(fixture.tab.problems).toEqual([]))

  async function openPage(component: string, heading: string) {
    await fixture.tab.select(`${component}--docs`)
    await expectText(fixture.tab.docs.locator('h1'), heading)
    return fixture.tab.docs
  }
  const onPage = (id: string) => fixture.tab.docs.locator(`[id="story--${id}"]`)
  const shownIds = () =>
    fixture.tab.docs
      .locator('.sb-story')
      .evaluateAll((all) => all.map(({ id }) => id.replace(/^story--|--primary$/g, '')))

  test.each(Object.entries(STORIES))(
    '%s has its page and its stories, and each renders',
    async (title, stories) => {
      const { site, tab } = fixture
      const ids = Object.keys(await readIndex(site)).filter((id) => id.startsWith(`${title}--`))
      expect(ids).toEqual(['docs', ...Object.keys(stories)].map((part) => `${title}--${part}`))
      for (const [part, text] of Object.entries(stories)) {
        await tab.show(`${title}--${part}`)
        await expectText(tab.canvas, text)
      }
    },
  )

  test('args reach every form of story without a remount', async () => {
    const { tab } = fixture
    const changes: [id: string, args: Record<string, unknown>, text: string][] = [
      ['prose-classic--default-story', { tone: 'loud' }, 'One loudTwo'],
      ['prose-classic--bound', { label: 'New' }, 'New calm'],
      ['prose-classic--text', { tone: 'loud' }, 'Text loud'],
      ['prose-classic--with-props', { label: 'New' }, 'New'],
      ['prose-short--wired', { count: 3 }, 'Wired 3'],
      ['prose-short--red', { sides: 4 }, 'triangle 4 0'],
      ['prose-plain--shared-code', { tone: 'x' }, 'TRIANGLE xSQUARE x'],
    ]
    for (const [id, args, text] of changes) {
      await tab.show(id)
      const button = await tab.canvas.locator('button').first().elementHandle()
      await tab.setArgs(id, args)
      await expectText(tab.canvas, text)
      expect(await button!.evaluate((it) => it.isConnected)).toBe(true)
      await tab.emit('resetStoryArgs', { storyId: id })
    }
  })

  test("the meta's fields and a play function apply, and Controls drive a story", async () => {
    const { tab } = fixture
    await tab.show('prose-plain--from-csf')
    expect(await tab.canvas.locator('.badge').getAttribute('data-played')).toBe('yes')
    await tab.show('prose-classic--no-body')
    await tab.selectPanel('Controls')
    await tab.control('tone').locator('select').selectOption('loud')
    await expectText(tab.canvas.locator('.page-decorator'), 'Bare loud')
    await tab.emit('resetStoryArgs', { storyId: 'prose-classic--no-body' })
    await tab.selectPanel('Source')
    const editions = await tab.inPreview(async (preview) => {
      const stories = await preview.extract()
      return ['prose-classic--bound', 'prose-plain--from-csf'].map(
        (id) => Object(stories[id]).parameters.edition,
      )
    })
    expect(editions).toEqual([6, 'md'])
  })

  test('the panel has Usage for markup and for a fence, and the page as File', async () => {
    const { tab } = fixture
    await tab.show('prose-short--wired')
    await expectToHold(tab.panel.code, '<template>\n  <Badge label="Wired" :count="2" />\n</template>')
    await tab.show('prose-plain--whole-sfc')
    await expectToHold(tab.panel.code, "import { Badge } from '@acme/kit'\n\nconst shout =")
    await tab.panel.button('File').click()
    await expectToHold(tab.panel.code, '```vue story: Whole SFC')
    await tab.panel.button('Usage').click()
    await tab.show('prose-classic--default-story')
    await expectToHold(tab.panel.code, '<Badge label="One" :tone="tone" />')
  })

  test('a page of Storybook 6 shows its stories in order, and its blocks', async () => {
    const docs = await openPage('prose-classic', 'Classic')
    const { framed, ...inline } = STORIES['prose-classic']
    for (const [part, text] of Object.entries(inline))
      await expectText(onPage(`prose-classic--${part}`), text)
    const frame = onPage('prose-classic--framed').locator('iframe')
    await frame.scrollIntoViewIfNeeded()
    await expectText(frame.contentFrame().locator('#storybook-root'), framed)
    expect((await frame.boundingBox())?.height).toBe(90)
    expect((await onPage('prose-classic--default-story').boundingBox())?.height).toBe(60)
    await expectText(onPage('prose-shelf--notes'), 'Plain notes with a <Story> in them.')
    expect(await shownIds()).toEqual([
      ...Object.keys(STORIES['prose-classic']).map((part) => `prose-classic--${part}`),
      'prose-crate--full',
      'prose-shelf--notes',
    ])

    const canvases = docs.locator('.sbdocs-preview')
    expect(await canvases.nth(1).locator('.sb-story').count()).toBe(2)
    await expectToHold(await fixture.tab.showCode(0), '<Badge label="Two" />')
    await expectToHold(await fixture.tab.showCode(1), '<Badge tone="calm" label="Bound" />')
    await expectToHold(await fixture.tab.showCode(1), '<Badge tone="loud" label="Second" />')
    await expectToHold(canvases.nth(2).locator('pre.prismjs'), 'label="Full crate"')
    await expectText(canvases.nth(4), 'No story here')
    await expectText(docs.locator('.note'), 'React stays on the page.')
    await expectToHold(docs.locator('#of'), 'wide')
    await expectToHold(docs.locator('#code'), '.badge { color: teal }')
    await expectToHold(docs.locator('#source'), '<Badge label="One" tone="calm" />')
    await expectText(docs.locator('strong').last(), 'bold')
    await docs.locator('#controls textarea#control-label').fill('Typed')
    await expectText(onPage('prose-classic--bound'), 'Typed calm')
    expect(await docs.innerText()).not.toContain('A comment')
  })

  test('the other forms of the old blocks work', async () => {
    const docs = await openPage('prose-blocks', 'Old blocks')
    await expectText(docs.locator('#primary .sb-story'), 'Second')
    await expectText(docs.locator('#meta td:first-child > span:only-child'), 'wide')
    expect(await docs.locator('#components h3').allInnerTexts()).toEqual(['Badge', 'Frame'])
    await expectToHold(docs.locator('#components table').last(), 'title')
    await expectToHold(docs.locator('#ids'), '<Badge label="First" />')
    await expectToHold(docs.locator('#ids'), '<Badge label="Second" />')
    await expectText(docs.locator('#described'), 'Draws a frame. In place.')
    await expectText(docs.locator('#written pre.prismjs'), '<mine />')
    await expectToHold(docs.locator('#opened pre.prismjs'), '<Badge label="Second" />')
  })

  test('fences on a page keep their own styles and state', async () => {
    const docs = await openPage('prose-short', 'Short forms')
    const [red, blue] = [onPage('prose-short--red'), onPage('prose-short--blue')].map((it) =>
      it.locator('.count'),
    )
    await red!.click()
    await expectText(red!, 'triangle 3 1')
    await expectText(blue!, 'blue 10')
    expect([await styleOf(red!, 'color'), await styleOf(blue!, 'color')]).toEqual([
      'rgb(255, 0, 0)',
      'rgb(0, 0, 255)',
    ])
    expect(await shownIds()).toEqual(
      Object.keys(STORIES['prose-short']).map((part) => `prose-short--${part}`),
    )
    await expectToHold(docs, 'Write <Story name="Inline"> for a story. There are 2 names.')
    await expectText(docs.locator('td del'), 'none')
    for (const image of await docs.locator('img').all())
      await eventually(async () =>
        expect(await image.evaluate((it: HTMLImageElement) => it.naturalWidth)).toBe(24),
      )
    await docs.getByRole('link', { name: 'The Markdown page' }).click()
    await expectText(docs.locator('h1'), 'Plain Markdown')
  })

  test('a Markdown page shows its prose, its stories and one from elsewhere', async () => {
    const docs = await openPage('prose-plain', 'Plain Markdown')
    for (const [part, text] of Object.entries(STORIES['prose-plain']))
      await expectText(onPage(`prose-plain--${part}`), text)
    await expectText(onPage('prose-crate--full'), 'Full crate')
    await expectToHold(docs, 'Braces are {text}')
    expect(await styleOf(docs.locator('kbd'), 'color')).toBe('rgb(0, 128, 128)')
    await expectText(docs.locator('tbody'), 'story yes')
    await eventually(async () =>
      expect(await docs.getByAltText('A dot').evaluate((it: HTMLImageElement) => it.naturalWidth)).toBe(24),
    )
    await eventually(async () =>
      expect(await docs.locator('pre.prismjs').allInnerTexts()).toEqual([
        '<template>\n  <p>WITH CODE</p>\n</template>',
        '<p>Only shown</p>',
      ]),
    )
  })

  test('a page with no story is a docs page, and lists no story', async () => {
    const index = await readIndex(fixture.site)
    expect(Object.keys(index).filter((id) => id.startsWith('prose-alone'))).toEqual(['prose-alone--docs'])
    await openPage('prose-alone', 'Only prose')
  })

  test("a page with a CSF file's title is its docs, whether that file has autodocs or not", async () => {
    const docs = await openPage('prose-crate', 'The crate, by hand')
    await expectText(docs.locator('.sb-story'), 'Full crate')
    await expectToHold(docs.locator('.docblock-argstable'), 'Full crate')
    await openPage('prose-shelf', 'The shelf, by hand')
    await expectText(docs.locator('.sb-story'), 'Stocked')
    await expectToHold(docs.getByRole('alert'), 'STORY_NOT_FOUND src/prose/Shelf_page.stories.md:9:1')
    const listed = fixture.tab.page.locator('#storybook-explorer-tree [data-parent-id="prose-shelf"]')
    await eventually(async () =>
      expect(await listed.evaluateAll((all) => all.map((it) => it.getAttribute('data-item-id')))).toEqual(
        ['docs', 'stocked', 'notes'].map((part) => `prose-shelf--${part}`),
      ),
    )
  })

  test('in a <docs> block, a tag is the doc block and an expression is the story', async () => {
    const docs = await openPage('documented', 'Written by the author')
    await expectToHold(docs, 'Rows: a and b')
    await eventually(async () =>
      expect(await docs.locator('.sb-story').allInnerTexts()).toEqual([
        'The other story',
        'The primary story',
        'The primary story',
      ]),
    )
  })

  test('a story loads nothing of its page', async () => {
    const tab = await openTab(fixture.site)
    const scripts: Response[] = []
    tab.page.on('response', (it) => it.url().endsWith('.js') && scripts.push(it))
    await tab.openPreview('prose-classic--bound')
    await expectText(tab.canvas, 'Bound calm')
    const loadsPage = async () =>
      (await Promise.all(scripts.map((it) => it.text()))).some((code) => code.includes('vueSfcStoryFiles'))
    expect(await loadsPage()).toBe(false)
    await tab.select('prose-classic--docs')
    await expectText(tab.docs.locator('h1'), 'Classic')
    expect(await loadsPage()).toBe(true)
  })
})
