// What the build reads from package.json.
import { createRequire } from 'node:module'

export const manifest = createRequire(import.meta.url)('../package.json')

/** The packages that a user's project has. The build bundles every other package that our code imports. */
export const installedPackages = Object.keys({
  ...manifest.dependencies,
  ...manifest.peerDependencies,
  ...manifest.peerDependenciesMeta,
})

const filesOf = (target) => (typeof target === 'string' ? target : Object.values(target).flatMap(filesOf))

/** The files that `bin` and `exports` name. */
export const publicFiles = filesOf([manifest.bin, manifest.exports])
