// Serves the page on 127.0.0.1, at the port in WEB_PORT or 5173. It is bundled in memory at each load, and /rpc is passed
// on to the demo at PLANETS_URL, so that the page and its API have one origin.
import fs from 'node:fs/promises'
import http from 'node:http'
import { pipeline } from 'node:stream'
import { fileURLToPath } from 'node:url'
import esbuild from 'esbuild'

const demo = process.env.PLANETS_URL ?? 'http://127.0.0.1:3000'
const here = name => fileURLToPath(new URL(name, import.meta.url))

async function bundle(entry) {
  const { outputFiles } = await esbuild.build({ entryPoints: [here(entry)], bundle: true, format: 'esm', write: false })
  return outputFiles[0].contents
}

const FILES = new Map([
  ['/', { type: 'text/html', read: () => fs.readFile(here('index.html')) }],
  ['/main.css', { type: 'text/css', read: () => bundle('src/main.css') }],
  ['/main.js', { type: 'text/javascript', read: () => bundle('src/main.ts') }],
])

function forward(request, response) {
  const upstream = http.request(demo + request.url, { method: request.method, headers: request.headers }, answer => {
    response.writeHead(answer.statusCode, answer.headers).flushHeaders()
    pipeline(answer, response, () => {}) // If either end fails, both are closed.
  })
  upstream.on('error', () => {
    if (response.headersSent) return response.destroy()
    const error = { defined: false, code: 'BAD_GATEWAY', status: 502, message: `The demo is not running at ${demo}` }
    response.writeHead(502, { 'content-type': 'application/json' }).end(JSON.stringify({ json: error }))
  })
  response.on('close', () => upstream.destroy())
  request.pipe(upstream)
}

const server = http.createServer(async (request, response) => {
  if (request.url.startsWith('/rpc/')) return forward(request, response)
  const file = FILES.get(request.url.split('?')[0])
  if (!file) return response.writeHead(404).end('Not found')
  try {
    const content = await file.read()
    response.writeHead(200, { 'content-type': `${file.type}; charset=utf-8`, 'cache-control': 'no-store' }).end(content)
  } catch (error) {
    response.writeHead(500, { 'content-type': 'text/plain' }).end(error.message)
  }
})

server.on('error', error => {
  console.error(`Cannot serve the page: ${error.message}. WEB_PORT names another port.`)
  process.exit(1)
})
server.listen(Number(process.env.WEB_PORT ?? 5173), '127.0.0.1', () => {
  console.log(`The page is at http://127.0.0.1:${server.address().port} and calls the demo at ${demo}`)
})
