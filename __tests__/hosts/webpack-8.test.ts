import { storiesSuite } from './stories-suite'
import { useHost } from './use-host'

storiesSuite(useHost({ name: 'webpack-8', manager: 'npm' }))
