// Drives a Chromium-based browser that is already installed. Nothing is downloaded.
import fs from 'node:fs'
import path from 'node:path'
import { chromium } from 'playwright-core'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge']
const PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
]
const PATIENCE_MS = 60_000

const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean)
const executablePath = process.env.CHROME_BIN
  || [...NAMES.flatMap(name => folders.map(folder => path.join(folder, name))), ...PLACES].find(file => fs.existsSync(file))

/** The options of a test that needs a browser: `test('...', needsBrowser, async t => ...)`. */
export const needsBrowser = {
  skip: !executablePath && 'no browser found: install Chromium or Chrome, or name one in CHROME_BIN',
}

/**
 * Starts a browser that closes with the test `t`, and returns a blank tab. The tab can reach only 127.0.0.1. Its uncaught
 * errors, and the addresses of requests to any other host, are added to `problems`.
 */
export async function openPage(t) {
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  })
  t.after(() => browser.close())
  const page = await browser.newPage()
  page.setDefaultTimeout(PATIENCE_MS)
  const problems = []
  page.on('pageerror', error => problems.push(error.message))
  page.on('request', request => {
    const { protocol, hostname } = new URL(request.url())
    if (protocol.startsWith('http') && hostname !== '127.0.0.1') problems.push(`requested ${request.url()}`)
  })
  return { page, problems }
}
