/** A Jest resolver that also finds packages which can only be imported. The transform makes them CommonJS. */
module.exports = (request, options) => {
  try {
    return options.defaultResolver(request, options)
  } catch {
    return options.defaultResolver(request, { ...options, conditions: ['node', 'import', 'default'] })
  }
}
