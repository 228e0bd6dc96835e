import { fromStorybook6 } from '../../runtime/storybook-6'

type Fields = Record<string, unknown>
const translated = (meta: Fields, story: Fields = {}) => {
  const file = fromStorybook6({ meta: { title: 'A', ...meta }, stories: [{ name: 'One', ...story }] })
  return { meta: file.meta as Fields, story: file.stories[0] as Fields }
}

const cat = { legs: 4 }

test.each([
  [
    'a list',
    { control: { type: 'select', options: ['a', 'b'] } },
    { control: { type: 'select' }, options: ['a', 'b'] },
  ],
  [
    'labels',
    { control: { type: 'radio', options: { Small: 1, None: null } } },
    { control: { type: 'radio', labels: { 1: 'Small', null: 'None' } }, options: [1, null] },
  ],
  [
    'labels beside the control',
    { control: 'select', options: { Small: 's' } },
    { control: { type: 'select', labels: { s: 'Small' } }, options: ['s'] },
  ],
  [
    'objects',
    { control: { type: 'select', options: { Cat: cat } } },
    { control: { type: 'select' }, options: ['Cat'], mapping: { Cat: cat } },
  ],
  ["today's form", { control: 'select', options: ['a'] }, { control: 'select', options: ['a'] }],
  ['no control', { control: false }, { control: false }],
])('the options of a control can be %s', (_, written, today) => {
  const { meta, story } = translated({ argTypes: { a: written } }, { argTypes: { a: written } })
  expect([meta.argTypes, story.argTypes]).toEqual([{ a: today }, { a: today }])
})

test('a defaultValue is an arg, unless the meta or the story has that arg', () => {
  const defaults = (defaultValue: unknown) => ({
    a: { defaultValue },
    b: { defaultValue },
    c: { defaultValue },
  })
  const { meta, story } = translated(
    { args: { a: 'meta' }, argTypes: defaults(0) },
    { args: { b: 'story' }, argTypes: defaults(false) },
  )
  expect([meta.args, story.args]).toEqual([
    { a: 'meta', b: 0, c: 0 },
    { b: 'story', c: false },
  ])
})

test('a defaultValue that is a summary is no arg', () => {
  expect(translated({ argTypes: { a: { defaultValue: { summary: 'none' } } } }).meta.args).toEqual({})
})

const transform = () => ''

test.each([
  [
    { docs: { inlineStories: false, iframeHeight: 9 } },
    { docs: { story: { inline: false, iframeHeight: 9 } } },
  ],
  [{ docs: { transformSource: transform } }, { docs: { source: { transform } } }],
  [{ docs: { source: { state: 'open' } } }, { docs: { canvas: { sourceState: 'shown' } } }],
  [{ docs: { storyDescription: 'a' } }, { docs: { description: { story: 'a' } } }],
  [{ notes: { markdown: 'a' } }, { docs: { description: { component: 'a' } } }],
  [{ componentSubtitle: 'a' }, { docs: { subtitle: 'a' } }],
  [{ componentSubtitle: 'a', docs: { subtitle: 'b' } }, { docs: { subtitle: 'b' } }],
  [{ grid: { cellSize: 8 } }, { backgrounds: { grid: { cellSize: 8 } } }],
  [{ controls: { disabled: true } }, { controls: { disable: true } }],
])('the parameters %j give %j', (parameters, today) => {
  expect(translated({ parameters }).meta.parameters).toMatchObject(today)
})

test('a background and a viewport become globals only where Storybook reads them there', () => {
  const night = { name: 'Dark Night', value: '#001' }
  const parameters = {
    backgrounds: { default: 'Dark Night', values: [night] },
    viewport: { defaultViewport: 'phone', viewports: { phone: {} } },
  }
  expect(translated({ parameters }).meta).toMatchObject({ parameters })
  expect(translated({ parameters }).meta.globals).toEqual({})
  Reflect.set(globalThis, 'FEATURES', { backgrounds: true, viewport: true })
  const { meta } = translated({ parameters })
  Reflect.deleteProperty(globalThis, 'FEATURES')
  expect(meta).toMatchObject({
    parameters: { backgrounds: { options: { dark_night: night } }, viewport: { options: { phone: {} } } },
    globals: { backgrounds: { value: 'dark_night' }, viewport: { value: 'phone' } },
  })
})

test('a parameter with no successor gives a warning', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {})
  translated({}, { parameters: { passArgsFirst: false } })
  expect(warn.mock.calls).toEqual([[expect.stringContaining('passArgsFirst of "One"')]])
  warn.mockRestore()
})
