import { readdirSync } from 'node:fs'
import { checkSuite } from './check-suite'
import { expectFactoryStory, expectFactoryTypes } from './expectations'
import { frameworkSuite, SHIPPED_TYPESCRIPT } from './framework-suite'
import { manifestSuite } from './manifest-suite'
import { storiesSuite } from './stories-suite'
import { useHost } from './use-host'
import { vueOptionsSuite } from './vue-options-suite'

const built = useHost({
  name: 'webpack-10',
  layers: ['framework', 'factories', 'factories-framework', 'tickets'],
  files: SHIPPED_TYPESCRIPT,
  manager: 'pnpm',
})

storiesSuite(built)
checkSuite(built, { hasManifest: true })
frameworkSuite(built)
manifestSuite(built)
vueOptionsSuite(built, 'webpack')

test("takes story() in a CSF factory, through the framework's definePreview", async () => {
  await expectFactoryStory(await built.open())
  await expectFactoryTypes(built.host)
})

test("hands the framework's builder options to the builder", () => {
  expect(readdirSync(built.host.path('node_modules/.cache/webpack'))).toEqual(['preview-production'])
})
