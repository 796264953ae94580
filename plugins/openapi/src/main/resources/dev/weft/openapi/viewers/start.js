// Fetches the document, and hands it to the viewer that the page has loaded.
{
  const root = document.getElementById('reference')
  const here = document.currentScript.src
  // The origin leaves out a user and password in the page's address, which fetch refuses.
  const url = new URL(root.dataset.document, location.origin + location.pathname).href

  const DATA = ['example', 'examples', 'default', 'const', 'enum']
  const CODE_OR_TAG = /(`+|~{3,})[^]*?\1|^(?: {4}|\t).*|\\<|<(?![a-z]+:\S*>|[^\s<>]+@\S+>)/gim
  const TYPE_BOUNDS = [-(2 ** 31), 2 ** 31 - 1, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER]

  const forReaders = (node, parent) => {
    for (const [key, value] of Object.entries(node)) {
      if (key === 'description' && typeof value === 'string') {
        // A viewer would render or drop HTML. Here it stays text, while Markdown works.
        node[key] = value.replace(CODE_OR_TAG, found => found === '<' ? '&lt;' : found)
      } else if ((key === 'minimum' || key === 'maximum') && TYPE_BOUNDS.includes(value)) {
        // A viewer would make -2147483648 the example of every int.
        delete node[key]
      } else if (value && typeof value === 'object' && (!DATA.includes(key) || parent === 'properties' || parent === 'responses')) {
        forReaders(value, key)
      }
    }
    return node
  }

  // A viewer's own download would be the copy for readers, so these links lead to the document itself.
  const withLinks = content => {
    const yaml = url.replace(/json$/, 'yaml')
    const links = `OpenAPI document: [JSON](<${url}>), [YAML](<${yaml}>), [3.0 JSON](<${url}?version=3.0>)`
    return { ...content, info: { ...content.info, description: `${content.info.description ?? ''}\n\n${links}` } }
  }

  const scalar = content => Scalar.createApiReference(root, {
    content,
    documentDownloadType: 'none',
    // Each of these would reach one of Scalar's hosts.
    withDefaultFonts: false,
    proxyUrl: '',
    telemetry: false,
    agent: { disabled: true },
    showDeveloperTools: 'never',
    hideClientButton: true,
  })

  const swaggerUi = spec => SwaggerUIBundle({
    domNode: root,
    spec,
    oauth2RedirectUrl: new URL('oauth2-redirect.html', here).href,
    deepLinking: true,
    validatorUrl: null,
  })

  fetch(url)
    .then(response => response.ok ? response.json() : Promise.reject(new Error(`status ${response.status}`)))
    .then(forReaders)
    .then(withLinks)
    .then(window.Scalar ? scalar : swaggerUi)
    .catch(error => root.textContent = `Cannot show ${url}: ${error.message}`)
}
