// Copies the built package into node_modules, so that the fixtures use it by its name, as a user's project does.
// With a symbolic link, webpack would treat it as the project's own source.
import { cpSync, existsSync, rmSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))

const target = 'node_modules/storybook-addon-vue-sfc'
rmSync(target, { recursive: true, force: true })
for (const entry of ['package.json', 'preset.js', 'globals.d.ts', 'dist'].filter(existsSync)) {
  cpSync(entry, `${target}/${entry}`, { recursive: true })
}
