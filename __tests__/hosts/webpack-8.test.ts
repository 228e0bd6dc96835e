import { checkSuite } from './check-suite'
import { controlsSuite } from './controls-suite'
import { editingSuite } from './editing-suite'
import { marksSuite } from './marks-suite'
import { pageEditingSuite } from './page-editing-suite'
import { proseComponentsSuite } from './prose-components-suite'
import { storiesSuite } from './stories-suite'
import { twinSuite } from './twin-suite'
import { useHost } from './use-host'

const built = useHost({ name: 'webpack-8', layers: ['tickets', 'editing'], manager: 'npm' })

storiesSuite(built)
checkSuite(built)
marksSuite(built, '@storybook/vue3-webpack5')
editingSuite(built)
pageEditingSuite(built)
proseComponentsSuite(built)
controlsSuite(built)
twinSuite(built)
