{
  const root = document.getElementById('reference')
  SwaggerUIBundle({
    domNode: root,
    url: new URL(root.dataset.spec, location.href).href,
    oauth2RedirectUrl: new URL('oauth2-redirect.html', document.currentScript.src).href,
    deepLinking: true,
    validatorUrl: null,
  })
}
