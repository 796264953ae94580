{
  const root = document.getElementById('reference')
  Scalar.createApiReference(root, {
    url: new URL(root.dataset.spec, location.href).href,
    // Each of these would reach one of Scalar's hosts.
    withDefaultFonts: false,
    proxyUrl: '',
    telemetry: false,
    agent: { disabled: true },
    showDeveloperTools: 'never',
    hideClientButton: true,
  })
}
