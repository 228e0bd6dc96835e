import { transformSync } from 'esbuild'
import { withAddonInPreview } from '../../host/preview-module'

/** Runs a preview as the builder gets it. Its `definePreview` returns what it is given. */
function addonsOf(preview: string): unknown {
  const { code } = transformSync(withAddonInPreview('preview.js', preview) ?? preview, { format: 'cjs' })
  const module = { exports: { default: { addons: undefined } } }
  const imported = { __esModule: true, default: () => 'ours', definePreview: (input: object) => input }
  new Function('module', 'require', code)(module, () => imported)
  return module.exports.default.addons
}

const IMPORT = "import { definePreview } from '@storybook/vue3-vite'\n"

test.each([
  [`${IMPORT}export default definePreview({ addons: ['docs'] })`, ['docs', 'ours']],
  [`${IMPORT}const preview = definePreview({})\nexport default preview // The end`, ['ours']],
  [
    "import { setup,\r\n definePreview as define } from 'storybook-vue3-rsbuild'; export default define({})",
    ['ours'],
  ],
  [
    `${IMPORT}// import vueSfc from 'storybook-addon-vue-sfc/preview'\nexport default definePreview({})`,
    ['ours'],
  ],
])('adds the addon to %j', (preview, addons) => {
  expect(addonsOf(preview)).toEqual(addons)
})

test.each([
  `${IMPORT}import vueSfc from 'storybook-addon-vue-sfc/preview'\nexport default definePreview({ addons: [vueSfc()] })`,
  "import { definePreview } from 'storybook-addon-vue-sfc/framework'\nexport default definePreview({})",
  "import { definePreview } from './cms'\nexport default definePreview({})",
  '// Later: definePreview({})\nexport default {}',
])('leaves %j as it is', (preview) => {
  expect(withAddonInPreview('preview.js', preview)).toBeUndefined()
})
