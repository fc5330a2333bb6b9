// The only script of /sandbox, which holds it inline. Code runs in the worker alone, as a frame could still navigate.
addEventListener(
  "message",
  ({ data: script, ports }) => {
    const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
    worker.postMessage(undefined, [...ports]);
    addEventListener("pagehide", () => worker.terminate());
  },
  { once: true },
);
