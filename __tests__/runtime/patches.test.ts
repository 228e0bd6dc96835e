import { StoryStore } from 'storybook/internal/preview-api'

/** Loads our preview entry anew beside the same Storybook, as a bundler does for a second copy of the package. */
function loadPreview(): void {
  const previewApi = jest.requireActual('storybook/internal/preview-api')
  jest.isolateModules(() => {
    jest.doMock('storybook/internal/preview-api', () => previewApi)
    jest.requireActual('../../runtime/api/preview')
  })
}

const METHODS = ['storyFromCSFFile', 'loadCSFFileByStoryId', 'loadEntry'] as const
const currentMethods = () => METHODS.map((name) => StoryStore.prototype[name])

test.each(METHODS)('a Storybook whose store has no %s gets an error that names it', (name) => {
  const method = StoryStore.prototype[name]
  Reflect.deleteProperty(StoryStore.prototype, name)
  try {
    expect(loadPreview).toThrow(
      [
        '[vue-sfc] UNSUPPORTED_VERSION',
        `This version of Storybook has no StoryStore.${name}, which the addon needs.`,
        'Update storybook-addon-vue-sfc, or install a version of Storybook that it supports.',
      ].join('\n'),
    )
  } finally {
    Reflect.set(StoryStore.prototype, name, method)
  }
})

test('a second copy of the package does not patch the store again', () => {
  const original = currentMethods()
  loadPreview()
  const patched = currentMethods()
  loadPreview()
  expect(patched.filter((method) => original.includes(method))).toEqual([])
  expect(currentMethods()).toEqual(patched)
})

test("story() loads without Storybook's preview API", () => {
  jest.isolateModules(() => {
    jest.doMock('storybook/internal/preview-api', () => {
      throw new Error('The preview API was loaded.')
    })
    const { story } = jest.requireActual('../../runtime/api')
    expect(story({ render: () => null }).render).toBeInstanceOf(Function)
  })
})
