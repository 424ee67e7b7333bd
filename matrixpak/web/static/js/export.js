import { Channel } from "./api.js";
import { byId } from "./dom.js";
import { noteList } from "./reports.js";
import { copy } from "./toast.js";

/** "Copy as…". The text is fetched first, as a browser lets a page copy only during the click. */
export class Export {
  #channel = new Channel("export");

  constructor(request) {
    this.request = request;
    byId("export").addEventListener("toggle", () => this.#refresh());
    byId("format").addEventListener("change", () => this.#refresh());
    byId("copy").addEventListener("click", () => copy(byId("exported").value, "Text"));
  }

  clear() {
    this.#channel.cancel();
    byId("exported").value = "";
    byId("copy").disabled = true;
  }

  offer(hasResult) {
    byId("export").hidden = !hasResult;
    if (hasResult) this.#refresh();
  }

  async #refresh() {
    this.clear();
    if (!byId("export").open) return;
    const words = byId("format").value.split(" ");
    const request = { ...this.request(), format: words.at(-1), steps: words.length > 1 };
    const reply = await this.#channel.ask(request);
    if (!reply) return;
    byId("exported").value = reply.text ?? "";
    byId("copy").disabled = Boolean(reply.error);
    byId("export-notes").replaceChildren(
      noteList(reply.error ? [reply.error.message] : reply.notes),
    );
  }
}
