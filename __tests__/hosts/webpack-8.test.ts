import { controlsSuite } from './controls-suite'
import { storiesSuite } from './stories-suite'
import { twinSuite } from './twin-suite'
import { useHost } from './use-host'

const built = useHost({ name: 'webpack-8', layers: ['tickets'], manager: 'npm' })

storiesSuite(built)
controlsSuite(built)
twinSuite(built)
