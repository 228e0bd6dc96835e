// Prints "N passed, N failed" for the Jest result files in the arguments.
import { existsSync, readFileSync } from 'node:fs'

let passed = 0
let failed = 0
for (const file of process.argv.slice(2)) {
  // A run that left no results, or a test file that did not load, counts as one failure.
  if (!existsSync(file)) {
    failed += 1
    continue
  }
  const results = JSON.parse(readFileSync(file, 'utf8'))
  passed += results.numPassedTests
  failed += results.numFailedTests + results.numRuntimeErrorTestSuites
}
console.log(`${passed} passed, ${failed} failed`)
