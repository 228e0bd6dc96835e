import { devSuite } from './dev-suite'
import { storiesSuite } from './stories-suite'
import { useHost } from './use-host'

const built = useHost({ name: 'rsbuild-10', manager: 'npm' })

storiesSuite(built)
devSuite(built)
