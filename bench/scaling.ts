import { compileScript, parse, parseCache } from 'vue/compiler-sfc'
import { emitCsfModule } from '../compiler/emit/csf-module'
import { SourceText } from '../compiler/text/source-text'
import { readStoryFile } from '../host/read-story-file'
import { inTurn, median, ratio, type Row } from './report'
import { storiesVue } from './stories'

/** Our compiler, then Vue's on what ours made. The result holds on to the syntax trees of both. */
function compile(text: string) {
  const path = 'Card.stories.vue'
  const read = () => readStoryFile(new SourceText(path, text), { packageImports: {} })
  const file = read()
  const host = {
    runtime: 'a',
    sfc: 'b',
    makeTitle: () => 'Card',
    isHot: false,
    hasAsset: () => false,
    readIncluded: () => file.source,
  }
  const csf = emitCsfModule(file, host)
  const { descriptor } = parse(file.build().sfc.text)
  const { content } = compileScript(descriptor, { id: 'a', inlineTemplate: true, isProd: true })
  parseCache.clear()
  return { read, file, descriptor, bytes: Buffer.byteLength(csf + content) }
}

function heapUsed(): number {
  gc!()
  return process.memoryUsage().heapUsed
}

/** Compiles 5,000 stories in all, so that both sizes meet as many garbage collections. The result is per file. */
function measure(stories: number) {
  const text = storiesVue('Card', stories / 5)
  const files = Array.from({ length: 5000 / stories })
  heapUsed()
  const start = performance.now()
  const sizes = files.map(() => compile(text).bytes)
  const milliseconds = (performance.now() - start) / files.length

  const before = heapUsed()
  // A model lets go of its trees once it is built, so one that is not built stands in for them.
  const held = files.map(() => compile(text)).map((it) => [it, it.read()])
  return {
    milliseconds,
    megabytes: (heapUsed() - before) / held.length / 2 ** 20,
    kilobytes: median(sizes) / 1000,
  }
}

export async function scaling(rounds: number): Promise<Row[]> {
  measure(100)
  const { small, large } = await inTurn(rounds, { small: () => measure(100), large: () => measure(1000) })
  const row = (what: string, key: keyof (typeof small)[number], unit: string) =>
    ratio(
      `a file of 1,000 stories, ${what}`,
      'a file of 100',
      [large.map((it) => it[key]), small.map((it) => it[key])],
      unit,
    )
  return [
    row('compile time', 'milliseconds', 'ms'),
    row('memory', 'megabytes', 'MB'),
    row('output', 'kilobytes', 'kB'),
  ]
}
