/** @import { Roster } from "../../types/classroom.js" */
/** @import { Pass } from "../types.js" */
import { Value } from "../../core/signal.js";
import { el, fill } from "../../ui/dom.js";
import { messageOf } from "../../ui/http.js";
import { askClass, classJSON, isShutOut, repeat, statusOf } from "../api.js";
import { takePass, teaching } from "../memory.js";

const refreshMs = 1500;

/** A class as its teacher's pages see it: the roster of one lab, kept fresh. */
export class FollowedClass {
  /** @type {Value<Roster>} */
  roster;
  /** Counts the teacher's own changes. An answer to a request from before one is dropped. */
  #changes = 0;

  /**
   * @param {Pass} pass
   * @param {Roster} first
   */
  constructor(pass, first) {
    this.pass = { ...pass, lab: first.lab };
    this.roster = new Value(first);
  }

  async refresh() {
    const asked = this.#changes;
    /** @type {Roster} */
    const roster = await classJSON(this.pass, "").catch((error) => {
      if (statusOf(error) !== 404) throw error;
      return classJSON({ ...this.pass, lab: undefined }, ""); // the lab was removed
    });
    // A list from before "Hide names" must not flash the names again.
    if (asked !== this.#changes) return;
    this.pass = { ...this.pass, lab: roster.lab };
    this.roster.set(roster);
  }

  /**
   * Makes a change, and shows its effect.
   * @param {string} path
   * @param {string} method
   * @param {unknown} [body]
   */
  async change(path, method, body) {
    await askClass(this.pass, path, method, body);
    this.#changes++;
    await this.refresh();
  }

  /** @param {number} lab */
  turnTo(lab) {
    this.#changes++;
    this.pass = { ...this.pass, lab };
    history.replaceState(null, "", `?lab=${lab}`);
    return this.refresh();
  }

  /** The lab that is shown. */
  outline() {
    const { labs, lab } = this.roster.get();
    return labs.find(({ number }) => number === lab) ?? labs[0];
  }
}

/**
 * Fills a teacher's page once its key has opened the class, and keeps it fresh.
 * @param {HTMLElement} page
 * @param {(followed: FollowedClass) => import("../../ui/dom.js").Child} build
 */
export function followClass(page, build) {
  const pass = takePass(teaching);
  /** @param {string} reason */
  function shutOut(reason) {
    const onward = el("p", null, "Students go to ", el("a", { href: "/join" }, "Join a class"), ".");
    fill(page, el("p", { class: "notice error sentence", role: "alert" }, reason), onward);
  }
  if (!pass) return shutOut("This page opens only with the teacher's secret link.");

  const trouble = el("p", { class: "notice warning", role: "status", hidden: true });
  trouble.textContent = "The server does not answer. Students' work is safe, and this page will catch up.";
  fill(page, trouble);
  /** @type {FollowedClass | undefined} */
  let followed;
  repeat(refreshMs, async () => {
    try {
      if (followed) await followed.refresh();
      else {
        followed = new FollowedClass(pass, await classJSON(pass, ""));
        fill(page, trouble, build(followed));
      }
      trouble.hidden = true;
    } catch (error) {
      if (isShutOut(error)) {
        teaching.forget(pass);
        shutOut(messageOf(error));
        return false;
      }
      if (statusOf(error) === 404) pass.lab = undefined;
      else trouble.hidden = false;
    }
    return true;
  });
}
