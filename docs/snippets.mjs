// Keeps the examples in README.md and docs/ equal to source that the build compiles and runs.
// A source marks an example with `// docs:start NAME` and `// docs:end NAME`; a page takes it with
// `<!-- snippet: NAME -->` before a fenced block. With --write the blocks are filled, else checked.
import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))
const write = process.argv.includes('--write')
const SKIPPED = new Set(['target', 'node_modules', '.git'])
const MARKER = /^\s*(?:\/\/|<!--) docs:(start|end) ([\w-]+)/
const problems = []

function* walk(folder) {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    if (!entry.isDirectory()) yield path.join(folder, entry.name)
    else if (!SKIPPED.has(entry.name)) yield* walk(path.join(folder, entry.name))
  }
}

function dedent(lines) {
  const indent = Math.min(...lines.filter(line => line.trim()).map(line => line.search(/\S/)))
  return lines.map(line => line.slice(indent)).join('\n').trim()
}

/** Regions with the same name are joined, in the order of their files and lines. */
function collect(files) {
  const snippets = new Map()
  for (const file of files) {
    const open = new Map()
    for (const line of fs.readFileSync(file, 'utf8').split(/\r?\n/)) {
      const [, kind, name] = line.match(MARKER) ?? []
      if (kind === 'start') open.set(name, [])
      else if (kind !== 'end') open.forEach(lines => lines.push(line))
      else if (!open.has(name)) problems.push(`${file}: ${name} ends but never starts`)
      else {
        snippets.set(name, [...snippets.get(name) ?? [], dedent(open.get(name))])
        open.delete(name)
      }
    }
    for (const name of open.keys()) problems.push(`${file}: ${name} never ends`)
  }
  return snippets
}

const files = [...walk(root)].sort()
const snippets = collect(files.filter(file => /\.(java|kt|ts|xml)$/.test(file)))

for (const page of files.filter(file => /^(README\.md|docs[\\/].*\.md)$/.test(path.relative(root, file)))) {
  const before = fs.readFileSync(page, 'utf8').replaceAll('\r\n', '\n')
  const after = before.replace(/^(?:<!-- snippet: ([\w-]+) -->\n)?```(\w*)\n[^]*?^```$/gm, (block, name, language) => {
    if (snippets.has(name)) return `<!-- snippet: ${name} -->\n\`\`\`${language}\n${snippets.get(name).join('\n\n')}\n\`\`\``
    if (name) problems.push(`${page}: no source has the snippet ${name}`)
    else if (['java', 'kotlin'].includes(language)) problems.push(`${page}: a ${language} block is not a snippet, so nothing compiles it`)
    return block
  })
  const prose = after.replace(/^```[^]*?^```$/gm, '').replace(/`[^`\n]*`/g, '')
  for (const [, link] of prose.matchAll(/\]\((?![a-z]+:)([^)#]+)/g)) {
    if (!write && !fs.existsSync(path.resolve(path.dirname(page), link))) problems.push(`${page}: the link ${link} leads nowhere`)
  }
  if (after === before) continue
  if (write) fs.writeFileSync(page, after)
  else problems.push(`${page} is stale: run node docs/snippets.mjs --write`)
}

problems.forEach(problem => console.error(problem))
process.exitCode = problems.length ? 1 : 0
