import { cacheSuite } from './cache-suite'
import { checkSuite } from './check-suite'
import { controlsSuite } from './controls-suite'
import { devSuite } from './dev-suite'
import { frameworkSuite, SHIPPED_TYPESCRIPT } from './framework-suite'
import { manifestSuite } from './manifest-suite'
import { storiesSuite } from './stories-suite'
import { ticketsDevSuite } from './tickets-dev-suite'
import { useHost } from './use-host'

// A dependency of @storybook/vue3 asks for a TypeScript below 7, which npm warns of.
const built = useHost({
  name: 'webpack-11',
  layers: ['framework', 'tickets'],
  files: SHIPPED_TYPESCRIPT,
  manager: 'npm',
  strictPeers: false,
})

storiesSuite(built)
checkSuite(built, { hasManifest: true })
frameworkSuite(built)
controlsSuite(built)
manifestSuite(built)
cacheSuite(built)
ticketsDevSuite(built)
devSuite(built)
