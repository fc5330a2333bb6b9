// A student's page: the course's labs, with times and marks.

/** @import { Pass } from "../classroom/types.js" */
/** @import { LabStatus, Overview } from "../types/classroom.js" */
import { askToSignOut, identityFields, showPersonalLink } from "../classroom/account.js";
import { askClass, classJSON, isShutOut, repeat } from "../classroom/api.js";
import { attending, takePass } from "../classroom/memory.js";
import { formDialog } from "../classroom/parts.js";
import { costsText, pointsText, scheduleText, timeText } from "../classroom/wording.js";
import { byId, el, fill } from "../ui/dom.js";
import { button, checkbox } from "../ui/fields.js";
import { count } from "../ui/format.js";
import { messageOf } from "../ui/http.js";
import { refill } from "../ui/refill.js";

const refreshMs = 10_000;
const addresses = JSON.parse(byId("addresses").textContent ?? "");
const page = byId("course");
const held = takePass(attending);
if (held) follow(held);
else location.replace(`/join#${location.pathname.split("/")[2]}`);

/** @param {Pass} pass */
function follow(pass) {
  /** @type {Overview | undefined} */
  let overview;
  const trouble = el("p", { class: "notice error sentence", role: "alert", hidden: true });
  const [you, labs, account] = [
    el("div", { class: "stack" }),
    el("ol", { class: "course-labs" }),
    el("div", { class: "stack" }),
  ];
  fill(page, trouble, you, labs, account);

  async function refresh() {
    const first = !overview;
    overview = /** @type {Overview} */ (await classJSON(pass, "/overview"));
    if (first) {
      pass.name = overview.nickname;
      attending.keep(pass, attending.isPassing(pass));
      fill(account, accountControls(pass));
    }
    byId("title").textContent = overview.name || `Class ${pass.code}`;
    document.title = `${byId("title").textContent} · EUA Lab`;
    refill(you, identityLine(overview, identify));
    refill(
      labs,
      overview.labs.map((lab) => labCard(pass, lab)),
    );
  }

  function identify() {
    const fields = identityFields(overview);
    const about = el("p", { class: "muted" }, "Only your teacher sees these, and uses them to record your marks.");
    formDialog("Your name and number", [about, fields.element], "Save", () =>
      askClass(pass, "/identity", "PUT", fields.read()).then(refresh),
    );
  }

  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
  repeat(refreshMs, async () => {
    try {
      await refresh();
      trouble.hidden = true;
    } catch (error) {
      trouble.textContent = messageOf(error);
      trouble.hidden = false;
      if (!isShutOut(error)) return true;
      attending.forget(pass);
      fill(
        page,
        trouble,
        el("p", null, "Ask your teacher for a new personal link, or ", el("a", { href: "/join" }, "join a class"), "."),
      );
      return false;
    }
    return true;
  });
}

/**
 * @param {Overview} overview
 * @param {() => void} identify
 */
function identityLine({ nickname, fullName, studentId, listed }, identify) {
  const known = [fullName, studentId].filter(Boolean).join(", ");
  const change = button(known ? "Change" : "Add your name and student number", identify, "link");
  return [
    el("p", null, "You are ", el("strong", null, el("bdi", null, nickname)), known && ` (${known})`, ". ", change),
    listed &&
      !known &&
      el("p", { class: "notice warning" }, "Your teacher needs your name or student number to record your marks."),
  ];
}

/** @param {Pass} pass */
function accountControls(pass) {
  const shared = checkbox({
    label: "This is a shared computer: forget me when this tab closes",
    checked: attending.isPassing(pass),
    onChange: (passing) => attending.keep(pass, passing),
  });
  return [
    el("p", { class: "muted" }, "Keep your personal link: it opens your work on any other device."),
    el(
      "div",
      { class: "row" },
      button("Personal link", () => showPersonalLink(pass, addresses)),
      button("Sign out", () => askToSignOut(pass, addresses)),
    ),
    shared.element,
  ];
}

/**
 * @param {Pass} pass
 * @param {LabStatus} lab
 */
function labCard({ code }, lab) {
  const { number, title, state, closes, started, done, steps, points, outOf, late, unmarked, comments } = lab;
  const verb = done < steps ? "Continue" : "Review";
  const times = [scheduleText(lab), state === "scheduled" && closes && `Closes ${timeText(closes)}`].filter(Boolean);
  /** @type {(text: string, tone?: string) => HTMLElement} */
  const badge = (text, tone = "") => el("span", { class: `badge ${tone}` }, text);
  const standing = started && [
    el("progress", { max: steps, value: done, "aria-hidden": true }),
    `${done} of ${steps} steps · ${pointsText(points, outOf)}`,
    late && badge("late", "warning"),
    unmarked > 0 && badge("waits for marking"),
    comments > 0 && badge(`${count(comments, "comment")} from your teacher`, "good"),
  ];
  const style = state === "open" && done < steps ? "button primary" : "button";
  return el(
    "li",
    { class: "card" },
    el(
      "div",
      null,
      el("h2", null, title),
      el(
        "p",
        { class: "muted" },
        times.join(" · "),
        state === "closed" && done < steps && ". Further work is marked late.",
      ),
      el("p", { class: "row" }, standing || `${count(steps, "step")} · ${count(outOf, "point")}`),
      el("p", { class: "small muted" }, costsText(lab)),
    ),
    state !== "scheduled" && el("a", { class: style, href: `/class/${code}?lab=${number}` }, started ? verb : "Start"),
  );
}
