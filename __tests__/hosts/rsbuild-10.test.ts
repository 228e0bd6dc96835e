import { storiesSuite } from './stories-suite'
import { useHost } from './use-host'

storiesSuite(useHost({ name: 'rsbuild-10', manager: 'npm' }))
