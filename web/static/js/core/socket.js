import { Signal, Value } from "./signal.js";

const firstRetryMs = 200;
const longestRetryMs = 3000;

/** A websocket of JSON messages that reconnects until it is closed. */
export class Socket {
  /** @type {Value<"connecting" | "open" | "lost">} */
  status = new Value(/** @type {"connecting" | "open" | "lost"} */ ("connecting"));
  /** @type {Signal<any>} */
  received = new Signal();
  /** What the server said when it last closed the connection. */
  closeReason = "";

  /** @type {WebSocket | undefined} */
  #socket;
  #retryMs = firstRetryMs;
  #closed = false;

  constructor() {
    this.#connect();
  }

  /**
   * A message that cannot go out is dropped: callers send what they need again when the status turns "open".
   * @param {object} message
   */
  send(message) {
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(JSON.stringify(message));
  }

  close() {
    this.#closed = true;
    // Closing during the handshake would log an error; onopen does it then.
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.close();
  }

  #connect() {
    if (this.#closed) return;
    const socket = new WebSocket(`${location.origin.replace(/^http/, "ws")}/ws`);
    this.#socket = socket;
    socket.onopen = () => (this.#closed ? socket.close() : this.status.set("open"));
    socket.onmessage = ({ data }) => {
      this.#retryMs = firstRetryMs;
      this.received.emit(JSON.parse(data));
    };
    socket.onclose = ({ reason }) => {
      if (this.#closed) return;
      this.closeReason = reason;
      this.status.set("lost");
      // The jitter keeps a class from coming back all at once.
      setTimeout(() => this.#connect(), this.#retryMs * (0.5 + Math.random()));
      this.#retryMs = Math.min(longestRetryMs, this.#retryMs * 1.6);
    };
  }
}
