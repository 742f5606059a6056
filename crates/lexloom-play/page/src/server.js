// The page's requests to `lexloom play`. Their paths are relative, so they carry its secret.

/** In milliseconds: between looks at the server, and until it counts as gone. */
const PAUSE = { present: 200, gone: 500, patience: 5000 };

/**
 * Calls back after every look at the server: with null if it is gone, and with the same object for as
 * long as nothing changes.
 * @param {(status: Status | null) => void} report
 */
export async function watchServer(report) {
  /** @type {Status | null} */
  let status = null;
  let tag = "";
  for (;;) {
    try {
      const signal = AbortSignal.timeout(PAUSE.patience);
      const response = await fetch("status", { headers: { "If-None-Match": tag }, signal });
      if (response.status !== 304) status = await response.json();
      tag = response.headers.get("ETag") ?? "";
    } catch {
      [status, tag] = [null, ""];
    }
    report(status);
    await pause(status ? PAUSE.present : PAUSE.gone);
  }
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
 * @param {Kind} kind
 * @param {string} text
 * @param {Status} status
 * @param {AbortSignal} signal Makes the server kill the work.
 * @returns {Promise<Outcome | null>} Null if it was aborted, or the server is gone.
 */
export async function compile(kind, text, status, signal) {
  const body = new TextEncoder().encode(text);
  // The server hangs up on more, which a browser cannot tell from its being gone.
  if (body.length > status.textBytes) return refusal(status.tooLong);
  try {
    const response = await fetch(`compile/${kind.name}`, { method: "POST", body, signal });
    if (response.ok) return await response.json();
    return refusal(`the server did not compile this: ${await response.text()}`);
  } catch {
    return null;
  }
}

/**
 * @param {string} message
 * @returns {Outcome}
 */
function refusal(message) {
  return {
    diagnostics: [{ severity: "error", message, labels: [], help: [] }],
    unlisted: 0,
    views: null,
  };
}
