import { devSuite } from './dev-suite'
import { frameworkSuite } from './framework-suite'
import { storiesSuite } from './stories-suite'
import { useHost } from './use-host'

// A dependency of @storybook/vue3 asks for a TypeScript below 7, which npm warns of.
const built = useHost({ name: 'webpack-11', layers: ['framework'], manager: 'npm', strictPeers: false })

storiesSuite(built)
frameworkSuite(built)
devSuite(built)
