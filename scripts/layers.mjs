/** The stages of `compiler/`, in their order. Each may import the ones before it. */
const STAGES = ['text', 'sfc', 'stories', 'usage', 'emit'].map((stage) => `compiler/${stage}`)
const BUILD_TIME = ['contract', 'compiler', 'host']

/** For each folder, the other folders that it may import. */
export const LAYERS = {
  contract: [],
  ...Object.fromEntries(STAGES.map((stage, index) => [stage, ['contract', ...STAGES.slice(0, index)]])),
  'compiler/save': ['contract', ...STAGES],
  'compiler/csf': ['contract', ...STAGES],
  'compiler/prose': ['contract', ...STAGES, 'compiler/csf'],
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
