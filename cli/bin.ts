#!/usr/bin/env node
import { runCommand } from './command'

const { stdout, stderr } = process
runCommand(process.argv.slice(2), { cwd: process.cwd(), stdout, stderr }).then(
  (code) => (process.exitCode = code),
)
