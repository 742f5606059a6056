// One record of the work that the server keeps. Another window may be writing it too.

import { keep, recall } from "../../../lexloom-render/page/src/storage.js";
import { readRecord, writeRecord } from "./server.js";

/** These may hold a file's text. The next page on this port may be another program's. */
const PRIVATE = ["file", "compare"];

/** @template T */
export class Kept {
  #name;
  #revision;
  /** @type {Keeper<T> | undefined} */
  #keeper;
  #isChanged = false;
  #isWriting = false;
  /** @type {{ base: T | null, value: T } | null} What the last page in this tab could not save. */
  #unsaved;
  /** @type {T | null} What the server has. */
  saved;
  /** Why the record cannot be read or written, or empty. */
  trouble;

  /**
   * @template T
   * @param {string} name
   * @returns {Promise<Kept<T>>}
   */
  static async open(name) {
    try {
      return new Kept(name, await readRecord(name), "");
    } catch (error) {
      return new Kept(name, { revision: 0, value: null }, /** @type {Error} */ (error).message);
    }
  }

  /**
   * @param {string} name
   * @param {KeptRecord<any>} record
   * @param {string} trouble
   */
  constructor(name, { revision, value }, trouble) {
    this.#name = name;
    this.#revision = revision;
    this.saved = value;
    this.trouble = trouble;
    this.#unsaved = recall("sessionStorage", name);
    keep("sessionStorage", name, null);
    addEventListener("pagehide", () => this.#handOver());
    addEventListener("focus", () => this.#catchUp());
  }

  /** Whether what is unsaved reaches the next page in this browser tab. */
  get isHandedOver() {
    return !PRIVATE.includes(this.#name);
  }

  /** What to start from. */
  get first() {
    return this.#unsaved?.value ?? structuredClone(this.saved);
  }

  /** @param {Keeper<T>} keeper Which has started from `first`. */
  attach(keeper) {
    this.#keeper = keeper;
    if (!this.#unsaved) return;
    if (this.saved) keeper.merge(this.saved, this.#unsaved.base);
    this.save();
  }

  /** Writes what the keeper has now. Changes during a write go in one more. */
  async save() {
    this.#isChanged = true;
    const keeper = this.#keeper;
    if (this.#isWriting || !keeper) return;
    this.#isWriting = true;
    try {
      while (this.#isChanged) {
        this.#isChanged = false;
        const record = { revision: this.#revision + 1, value: structuredClone(keeper.toKeep()) };
        /** @type {KeptRecord<T> | null} */
        const theirs = await writeRecord(this.#name, record);
        if (theirs?.value) keeper.merge(theirs.value, this.saved);
        this.#isChanged ||= theirs !== null;
        ({ revision: this.#revision, value: this.saved } = theirs ?? record);
      }
      this.trouble = "";
    } catch (error) {
      [this.#isChanged, this.trouble] = [true, /** @type {Error} */ (error).message];
    }
    this.#isWriting = false;
    keeper.onSettled();
  }

  /** Tries again, if the last write has failed. */
  retry() {
    if (this.#isChanged) this.save();
  }

  /** Merges what another window has kept, before the user changes an older text here. */
  async #catchUp() {
    const record = await readRecord(this.#name).catch(() => null);
    if (record && record.revision > this.#revision) this.save();
  }

  /** Leaves what is unsaved for the next page in this browser tab. */
  #handOver() {
    if (!this.isHandedOver) return;
    if (!this.#keeper || !(this.#isChanged || this.#isWriting)) return;
    keep("sessionStorage", this.#name, { base: this.saved, value: this.#keeper.toKeep() });
  }
}
