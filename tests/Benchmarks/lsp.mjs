// Just enough of an LSP client to time the server.
import { spawn } from "node:child_process";
import { EventEmitter } from "node:events";

/** @typedef {{ state: string, checking: boolean, complete: boolean, outdated: boolean }} Status */
/** @typedef {{ id?: number, method?: string, params?: { uri?: string, version?: number }, result?: unknown, error?: { message: string } }} Message */

const deadline = 120_000;

export class Server {
  #process;
  #messages = new EventEmitter();
  #lastId = 0;

  /** @param {string} program */
  constructor(program) {
    this.#process = spawn(program, ["lsp"], { stdio: ["pipe", "pipe", "inherit"] });
    let unread = Buffer.alloc(0);
    this.#process.stdout.on("data", (/** @type {Buffer} */ chunk) => {
      unread = Buffer.concat([unread, chunk]);
      for (let start; (start = unread.indexOf("\r\n\r\n") + 4) >= 4; ) {
        const end = start + Number(/\d+/.exec(unread.toString("latin1", 0, start)));
        if (unread.length < end) break;
        this.#messages.emit("message", JSON.parse(unread.toString("utf8", start, end)));
        unread = unread.subarray(end);
      }
    });
  }

  /**
   * @param {string} method
   * @param {object} params
   */
  notify(method, params) {
    this.#send({ method, params });
  }

  /**
   * @param {string} method
   * @param {object} params
   */
  async request(method, params) {
    const id = ++this.#lastId;
    this.#send({ id, method, params });
    const reply = await this.next((message) => message.id === id && !message.method);
    if (reply.error) throw new Error(`${method}: ${reply.error.message}`);
    return reply.result;
  }

  /**
   * @param {(message: Message) => boolean} matches
   * @returns {Promise<Message>}
   */
  next(matches) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error("The language server does not answer.")), deadline);
      const listen = (/** @type {Message} */ message) => {
        if (!matches(message)) return;
        clearTimeout(timer);
        this.#messages.off("message", listen);
        resolve(message);
      };
      this.#messages.on("message", listen);
    });
  }

  close() {
    this.#process.stdin.end();
  }

  /** @param {object} message */
  #send(message) {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    this.#process.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }
}

/** A document that is open in the server. */
export class Document {
  #version = 1;

  /**
   * @param {Server} server
   * @param {string} uri
   * @param {string} text
   */
  constructor(server, uri, text) {
    this.server = server;
    this.uri = uri;
    this.text = text;
    server.notify("textDocument/didOpen", { textDocument: { uri, languageId: "", version: this.#version, text } });
  }

  /** @param {number} offset */
  position(offset) {
    const before = this.text.slice(0, offset);
    return { line: before.split("\n").length - 1, character: offset - before.lastIndexOf("\n") - 1 };
  }

  /**
   * @param {number} start
   * @param {number} end
   * @param {string} text
   */
  edit(start, end, text) {
    const range = { start: this.position(start), end: this.position(end) };
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
    this.server.notify("textDocument/didChange", { textDocument: { uri: this.uri, version: ++this.#version }, contentChanges: [{ range, text }] });
  }

  /**
   * @param {string} method
   * @param {object} [params]
   */
  request(method, params) {
    return this.server.request(method, { textDocument: { uri: this.uri }, ...params });
  }

  /** @param {string} command */
  run(command) {
    return this.server.request("workspace/executeCommand", { command, arguments: [this.uri] });
  }

  /**
   * The next notification about this version.
   * @param {string} method
   * @param {(params: Status) => boolean} [matches]
   */
  async next(method, matches = () => true) {
    const { params } = await this.server.next(
      (message) => message.method === method && message.params?.uri === this.uri && message.params.version === this.#version && matches(/** @type {Status} */ (message.params)),
    );
    return /** @type {Status} */ (params);
  }

  close() {
    this.server.notify("textDocument/didClose", { textDocument: { uri: this.uri } });
  }
}
