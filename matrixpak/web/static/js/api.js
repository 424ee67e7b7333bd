import { chosen } from "./choices.js";

const UNREACHABLE = "MatrixPak does not answer. Is matrixpak serve still running?";

/** Asks for one job at a time. A request that a later one overtakes gives null. */
export class Channel {
  #controller = new AbortController();

  constructor(job) {
    this.job = job;
  }

  cancel() {
    this.#controller.abort();
  }

  async ask(request) {
    this.cancel();
    this.#controller = new AbortController();
    const { signal } = this.#controller;
    try {
      const response = await fetch(`/api/${this.job}`, {
        method: "POST",
        headers: { "Content-Type": "application/json" },
        body: JSON.stringify({ ...chosen(), ...request }),
        signal,
      });
      return await response.json();
    } catch {
      return signal.aborted ? null : { error: { message: UNREACHABLE } };
    }
  }
}
