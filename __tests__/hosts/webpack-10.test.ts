import { readdirSync } from 'node:fs'
import { frameworkSuite } from './framework-suite'
import { useHost } from './use-host'

const built = useHost({ name: 'webpack-10', layers: ['framework'], manager: 'pnpm' })

frameworkSuite(built)

test("hands the framework's builder options to the builder", () => {
  expect(readdirSync(built.host.path('node_modules/.cache/webpack'))).toEqual(['preview-production'])
})
