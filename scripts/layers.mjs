const inCompiler = (...stages) => stages.map((stage) => `compiler/${stage}`)
/** The first stages of `compiler/`, in their order. Each may import the ones before it. */
const SHARED = inCompiler('text', 'js', 'sfc', 'model')
/** These know nothing of each other: a format makes the model, and Usage reads it. */
const APART = inCompiler('formats/vue', 'formats/csf', 'usage')
const STAGES = [...SHARED, ...APART, 'compiler/emit']
const BUILD_TIME = ['contract', 'compiler', 'host']

/** For each folder, the other folders that it may import. */
export const LAYERS = {
  contract: [],
  ...Object.fromEntries(STAGES.map((stage, index) => [stage, ['contract', ...STAGES.slice(0, index)]])),
  ...Object.fromEntries(APART.map((stage) => [stage, ['contract', ...SHARED]])),
  'compiler/save': ['contract', ...STAGES],
  'compiler/formats/prose': ['contract', ...STAGES],
  host: ['contract', 'compiler'],
  loaders: BUILD_TIME,
  'integrations/jest': BUILD_TIME,
  'integrations/vite': BUILD_TIME,
  'integrations/volar': BUILD_TIME,
  cli: BUILD_TIME,
  preset: [...BUILD_TIME, 'loaders', 'integrations'],
  framework: [...BUILD_TIME, 'loaders', 'integrations', 'preset'],
  runtime: ['contract'],
  'addon-panel': ['contract'],
}

/** The top-level folders of the package's source. */
export const SOURCE_FOLDERS = [...new Set(Object.keys(LAYERS).map((layer) => layer.split('/')[0]))]
