// The runtime's files. Each one's address holds its hash, so a copy in the browser is never stale.

/** @typedef {Record<string, [string, number]>} Files each file's address and size, by its name */

/** The site's own cache, without the files of earlier builds. A page on plain http has none. @param {string} url @param {string[]} wanted */
async function openCache(url, wanted) {
  try {
    const cache = await caches.open(`fgc-explorer ${url}`);
    for (const request of await cache.keys()) if (!wanted.includes(request.url)) await cache.delete(request);
    return cache;
  } catch {
    return undefined;
  }
}

/**
 * Start fetching all the files.
 * @param {string} url the site's @param {Files} files @param {(share: number) => void} report
 * @returns {Promise<Record<string, Promise<ArrayBuffer>>>}
 */
export async function download(url, files, report) {
  const cache = await openCache(url, Object.values(files).map(([address]) => url + address));
  const total = Object.values(files).reduce((sum, [, size]) => sum + size, 0);
  let received = 0;

  /** @param {string} address @param {number} size */
  async function bytesOf(address, size) {
    const kept = await cache?.match(url + address);
    const response = kept ?? (await fetch(url + address, { cache: cache ? "no-store" : "force-cache" }));
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status} for ${address}`);
    const counted = new TransformStream({
      transform(chunk, stream) {
        report((received += chunk.length) / total);
        stream.enqueue(chunk);
      },
    });
    const bytes = await new Response(response.body.pipeThrough(counted)).arrayBuffer();
    if (bytes.byteLength !== size) throw new Error(`${address} came with ${bytes.byteLength} bytes, and should have ${size}`);
    if (!kept) await cache?.put(url + address, new Response(bytes)).catch(() => {}); // a full disk only costs the next visit
    return bytes;
  }

  return Object.fromEntries(Object.entries(files).map(([name, [address, size]]) => [name, bytesOf(address, size)]));
}
