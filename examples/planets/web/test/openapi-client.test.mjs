import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'
import { fileURLToPath, pathToFileURL } from 'node:url'
import openapiTS, { astToString } from 'openapi-typescript'
import ts from 'typescript'
import { demo } from './support/demo.mjs'

const web = fileURLToPath(new URL('..', import.meta.url))

for (const version of ['3.1', '3.0']) {
  test(`a client made from the ${version} document compiles and calls the demo`, async t => {
    // Inside the project, so that imports find its packages.
    const folder = fs.mkdtempSync(path.join(web, '.client-'))
    t.after(() => fs.rmSync(folder, { recursive: true }))
    const document = await (await fetch(`${demo}/api/spec.json?version=${version}`)).json()
    fs.writeFileSync(path.join(folder, 'schema.ts'), astToString(await openapiTS(document)))
    fs.copyFileSync(path.join(web, 'test/openapi/client.ts'), path.join(folder, 'client.ts'))

    const program = ts.createProgram([path.join(folder, 'client.ts')], {
      strict: true,
      skipLibCheck: true,
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2022,
      types: ['node'],
    })
    const faults = ts.getPreEmitDiagnostics(program).map(fault => ts.flattenDiagnosticMessageText(fault.messageText, '\n'))
    assert.deepEqual(faults, [])
    program.emit()

    const { callTheDemo } = await import(pathToFileURL(path.join(folder, 'client.js')))
    await callTheDemo(demo + document.servers[0].url)
  })
}
