import { storiesSuite } from './stories-suite'
import { twinSuite } from './twin-suite'
import { useHost } from './use-host'

const built = useHost({ name: 'webpack-8', manager: 'npm' })

storiesSuite(built)
twinSuite(built)
