import { decodedMappings, TraceMap, type SourceMapInput } from '@jridgewell/trace-mapping'
import { SourceMap, type SourceMapSegment } from 'magic-string'
import type { SourceText } from './source-text'

/** A map from a generated text to the user's file, which it calls `name`. It has an entry for every word and sign. */
export function sourceMapOf(generated: SourceText, name: string): SourceMap {
  const mappings = generated.text
    .split('\n')
    .map((text, line) =>
      Array.from(text.matchAll(/[\w$]+|\S/g), ({ index }) => segment(generated, index, line, index)),
    )
  return mapTo(generated, name, mappings)
}

/** Takes a map that leads to a generated text, and makes it lead on to the user's file. */
export function traceSourceMap(map: SourceMapInput, generated: SourceText, name: string): SourceMap {
  const mappings = decodedMappings(new TraceMap(map)).map((segments) =>
    segments.map(([at, , line, column]): SourceMapSegment => {
      return line === undefined || line >= generated.lineStarts.length
        ? [at]
        : segment(generated, at, line, column!)
    }),
  )
  return mapTo(generated, name, mappings)
}

function segment(generated: SourceText, at: number, line: number, column: number): SourceMapSegment {
  const position = generated.position(generated.lineStarts[line]! + column)
  return [at, 0, position.line - 1, position.column - 1]
}

const mapTo = ({ original }: SourceText, name: string, mappings: SourceMapSegment[][]) =>
  new SourceMap({ file: name, sources: [name], sourcesContent: [original.text], names: [], mappings })
