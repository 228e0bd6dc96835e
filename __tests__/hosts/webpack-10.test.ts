import { readdirSync } from 'node:fs'
import { expectFactoryStory, expectFactoryTypes } from './expectations'
import { frameworkSuite } from './framework-suite'
import { manifestSuite } from './manifest-suite'
import { storiesSuite } from './stories-suite'
import { useHost } from './use-host'

const built = useHost({
  name: 'webpack-10',
  layers: ['framework', 'factories', 'factories-framework', 'tickets'],
  manager: 'pnpm',
})

storiesSuite(built)
frameworkSuite(built)
manifestSuite(built)

test("takes story() in a CSF factory, through the framework's definePreview", async () => {
  await expectFactoryStory(await built.open())
  await expectFactoryTypes(built.host)
})

test("hands the framework's builder options to the builder", () => {
  expect(readdirSync(built.host.path('node_modules/.cache/webpack'))).toEqual(['preview-production'])
})
