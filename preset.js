// Storybook 8.6 also looks for an addon's preset by file path, where `exports` does not apply.
module.exports = require('./dist/preset/index.js')
