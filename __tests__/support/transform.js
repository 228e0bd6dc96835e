const { existsSync, readFileSync } = require('node:fs')
const { createHash } = require('node:crypto')
const { dirname, join } = require('node:path')
const { transformSync, version } = require('esbuild')

function isInEsmPackage(folder) {
  const manifest = join(folder, 'package.json')
  if (existsSync(manifest)) return JSON.parse(readFileSync(manifest, 'utf8')).type === 'module'
  return dirname(folder) !== folder && isInEsmPackage(dirname(folder))
}

/** A Jest transform that turns TypeScript and ES modules into CommonJS. */
module.exports = {
  getCacheKey: (text, file) => createHash('sha1').update(`${version}\0${file}\0${text}`).digest('hex'),
  process(text, file) {
    if (file.endsWith('.js') && !isInEsmPackage(dirname(file))) return { code: text }
    return transformSync(text, {
      loader: /\.(tsx?)$/.exec(file)?.[1] ?? 'js',
      format: 'cjs',
      target: 'node20',
      supported: { 'dynamic-import': false },
      sourcefile: file,
      sourcemap: true,
    })
  },
}
