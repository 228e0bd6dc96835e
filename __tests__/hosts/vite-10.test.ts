import { controlsSuite } from './controls-suite'
import { manifestSuite } from './manifest-suite'
import { useHost } from './use-host'

// This host turns on `experimentalDocgenServer`.
const built = useHost({ name: 'vite-10', layers: ['tickets'], manager: 'npm' })

controlsSuite(built, { hasDocgenServer: true })
manifestSuite(built)
