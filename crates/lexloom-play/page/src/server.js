// The page's requests to `lexloom play`. Their paths are relative, so they carry its secret.

/** In milliseconds: between looks at the server, and until it counts as gone. */
const PAUSE = { present: 200, gone: 500, patience: 5000 };

const CONFLICT = 409;

/** While it is gone, another program may have its port, so nothing but looks is sent there. */
let isGone = false;

/**
 * Calls back after every look at the server: with null if it is gone, and with the same object for as
 * long as nothing changes.
 * @param {(status: Status | null) => Promise<void>} report
 */
export async function watchServer(report) {
  /** @type {Status | null} */
  let status = null;
  let tag = "";
  /** @type {string | null} What the first server has proved itself by. */
  let run = null;
  for (;;) {
    try {
      const signal = AbortSignal.timeout(PAUSE.patience);
      const response = await fetch("status", { headers: { "If-None-Match": tag }, signal });
      run ??= response.headers.get("Lexloom-Run");
      if (response.headers.get("Lexloom-Run") !== run) throw new Error("another server");
      if (response.status !== 304) status = withLineFeeds(await response.json());
      tag = response.headers.get("ETag") ?? "";
    } catch {
      [status, tag] = [null, ""];
    }
    isGone = status === null;
    await report(status);
    await pause(status ? PAUSE.present : PAUSE.gone);
  }
}

/**
 * A text box turns every line ending into a line feed.
 * @param {Status} status
 */
function withLineFeeds(status) {
  if (status.file) status.file.text = status.file.text.replace(/\r\n?/g, "\n");
  return status;
}

/**
 * A hidden tab's timers may wait for a minute, so being shown ends the pause too.
 * @param {number} milliseconds
 */
function pause(milliseconds) {
  return new Promise((resolve) => {
    const signal = AbortSignal.timeout(milliseconds);
    signal.addEventListener("abort", resolve);
    document.addEventListener("visibilitychange", resolve, { signal });
  });
}

/**
 * @param {Job} job
 * @param {Status} status
 * @param {AbortSignal} signal Makes the server kill the work.
 * @returns {Promise<Outcome | null>} Null if it was aborted, or the server is gone.
 */
export async function compile(job, status, signal) {
  const lengths = job.sources.map(({ text }) => new TextEncoder().encode(text).length);
  const long = lengths.findIndex((length) => length > status.textBytes);
  // The server may hang up on more, which a browser cannot tell from its being gone.
  if (long >= 0) return refusal(status.tooLong, long);
  try {
    const response = await fetch("compile", { method: "POST", body: toJson(job), signal });
    if (response.ok) return await response.json();
    return refusal(`the server did not compile this: ${await response.text()}`, 0);
  } catch {
    return null;
  }
}

/**
 * @param {Table} table
 * @param {CopyFormat} format
 */
export async function formatTable({ name, header, rows }, format) {
  const body = toJson({ format, table: { name, header, rows } });
  return (await ask("copy", { method: "POST", body })).text();
}

/**
 * @param {string} name
 * @returns {Promise<KeptRecord<any>>}
 */
export async function readRecord(name) {
  return (await ask(`kept/${name}`)).json();
}

/**
 * @template T
 * @param {string} name
 * @param {KeptRecord<T>} record
 * @returns {Promise<KeptRecord<T> | null>} Another window's record, if that has got in first.
 */
export async function writeRecord(name, record) {
  const response = await ask(`kept/${name}`, { method: "PUT", body: toJson(record) });
  return response.status === CONFLICT ? response.json() : null;
}

/**
 * Throws an error with the server's reason, if it refuses.
 * @param {string} path
 * @param {RequestInit} [request]
 */
async function ask(path, request) {
  const response = isGone ? null : await fetch(path, request).catch(() => null);
  if (!response) throw new Error("the server does not answer");
  if (response.ok || response.status === CONFLICT) return response;
  throw new Error((await response.text()).trim());
}

/**
 * Half of a surrogate pair, which Rust cannot hold, becomes U+FFFD.
 * @param {unknown} value
 */
function toJson(value) {
  return JSON.stringify(value, (_, part) =>
    typeof part === "string" ? part.replace(/\p{Surrogate}/gu, "\uFFFD") : part,
  );
}

/**
 * @param {string} message
 * @param {number} side
 * @returns {Outcome}
 */
function refusal(message, side) {
  return {
    diagnostics: [{ side, severity: "error", message, labels: [], help: [] }],
    unlisted: 0,
    views: null,
  };
}
