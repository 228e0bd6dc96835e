import { checkSuite } from './check-suite'
import { devSuite } from './dev-suite'
import { marksSuite } from './marks-suite'
import { storiesSuite } from './stories-suite'
import { useHost } from './use-host'
import { vueOptionsSuite } from './vue-options-suite'

const built = useHost({ name: 'rsbuild-10', manager: 'npm' })

storiesSuite(built)
checkSuite(built)
marksSuite(built, 'storybook-vue3-rsbuild')
vueOptionsSuite(built, 'rsbuild')
devSuite(built)
