// The site's web worker: it starts Python and HiGHS, and then hands the page's mail to site/host.py.
import { download } from "./download.js";

const NOWHERE = "fgc-runtime:/"; // Pyodide asks for its files here, and gets them from memory

/** @typedef {{(): boolean, callPromising(): Promise<boolean>}} Work */
/** @type {{receive: (mail: string) => void, work: Work} | undefined} */
let visitor;
let bell = "";
let isWorking = false;

const post = (/** @type {string} */ text) => postMessage(text);
const tell = (/** @type {string} */ part, more = {}) => post(JSON.stringify({ part, ...more }));

/** Let the mail that has come be handled. A timer would be slowed down in a hidden tab. @returns {Promise<boolean>} */
function nextTurn() {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve(false);
    };
  });
}

/** For a browser that cannot pause WebAssembly. The page revokes `bell` when it sends more mail. */
function hasMail() {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", bell, false);
    request.send();
    return request.status !== 200;
  } catch {
    return true;
  }
}

/** @param {{start: object, files: import("./download.js").Files, url: string}} setup */
async function load({ start, files, url }) {
  const bytes = await download(url, files, (share) => {
    tell("loading", share < 1 ? { words: "Loading the solver", share } : { words: "Starting the solver" });
  });
  await Promise.all(Object.values(bytes));
  // From memory, the files work whatever type the server gives them, and no other host can be asked.
  const moduleOf = async (/** @type {string} */ name) => import(URL.createObjectURL(new Blob([await bytes[name]], { type: "text/javascript" })));
  globalThis.fetch = async (address) => new Response(await bytes[`${address}`.split("/").at(-1) ?? ""], { headers: { "Content-Type": "application/wasm" } });
  const [{ loadPyodide }, core, highs] = await Promise.all(["pyodide.mjs", "pyodide.asm.mjs", "highs.mjs"].map(moduleOf));
  const python = await loadPyodide({ indexURL: NOWHERE, createPyodideModule: core.default });
  python.registerJsModule("highs_js", await highs.default({ locateFile: () => `${NOWHERE}highs.wasm` }));
  const extractDir = python.runPython("import site; site.getsitepackages()[0]");
  for (const name of ["libraries.zip", "explorer.zip"]) python.unpackArchive(await bytes[name], "zip", { extractDir });
  const [receive, work] = python.pyimport("fgc_core.site.worker").start(JSON.stringify(start), post, nextTurn, hasMail);
  visitor = { receive: receive.copy(), work: work.copy() };
  Object.assign(globalThis, { python }); // for the tests, which run the workspace's scenarios here
  tell("ready");
}

/** @param {Work} work */
async function runJobs(work) {
  if (isWorking) return;
  isWorking = true;
  do await nextTurn();
  while ("Suspending" in WebAssembly ? await work.callPromising() : work());
  isWorking = false;
}

onmessage = async ({ data }) => {
  try {
    if (!visitor) return await load(data.setup);
    bell = data.bell;
    visitor.receive(data.mail);
    await runJobs(visitor.work);
  } catch (error) {
    tell("failed", { why: error instanceof Error ? error.message : `${error}` });
  }
};
