import { controlsSuite } from './controls-suite'
import { editingSuite } from './editing-suite'
import { storiesSuite } from './stories-suite'
import { twinSuite } from './twin-suite'
import { useHost } from './use-host'

const built = useHost({ name: 'webpack-8', layers: ['tickets', 'editing'], manager: 'npm' })

storiesSuite(built)
editingSuite(built)
controlsSuite(built)
twinSuite(built)
