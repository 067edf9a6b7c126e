// The report's tables. Users' text enters the page through textContent alone.
(() => {
  "use strict";
  const PAGE = 100;
  const STAKES = 20;
  const FILTERS = ["status", "step", "context", "confidence"];
  const SEARCHED = ["name", "cas", "context", "id", "target", "target_context", "target_id"];
  const byId = (id) => document.getElementById(id);
  const { rows, lines, findings, mostCandidates, coverage } = JSON.parse(byId("data").textContent);
  const headers = [...document.querySelectorAll("#rows > thead th")];
  const text = (column, index) => column.texts[column.codes[index]];
  const counted = (number) => number.toLocaleString("en");
  const state = { shown: [], page: 0, sortKey: null, direction: 1, finding: null };

  function add(parent, tag, content, className) {
    const element = parent.appendChild(document.createElement(tag));
    if (content !== undefined) element.textContent = content;
    if (className) element.className = className;
    return element;
  }

  function addBadge(parent, severity) {
    add(parent, "span", severity, "badge").dataset.severity = severity;
  }

  function grouped(pairs) {
    const groups = new Map();
    for (const [key, value] of pairs) {
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key).push(value);
    }
    return groups;
  }

  function onOpen(row, action) {
    row.classList.add("opens");
    row.tabIndex = 0;
    row.addEventListener("click", action);
    row.addEventListener("keydown", (event) => event.key === "Enter" && action());
  }

  const findingsOf = grouped(findings.flatMap((found) => found.flows.map((flow) => [flow, found])));
  const findingsBy = grouped(findings.map((found) => [found.check, found]));

  // A word is looked for once in each distinct text, not once in each row.
  function hasWord(word) {
    const tests = SEARCHED.map((key) => {
      const column = rows[key];
      column.folded ??= column.texts.map((each) => each.toLowerCase());
      return [column.codes, Uint8Array.from(column.folded.map((each) => each.includes(word)))];
    });
    return (row) => tests.some(([codes, hits]) => hits[codes[row]]);
  }

  function conditions() {
    const tests = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean).map(hasWord);
    for (const key of FILTERS) {
      const code = byId(key).value;
      if (code) tests.push((row) => rows[key].codes[row] === Number(code));
    }
    const check = byId("finding").value;
    const isWanted = (found) => (state.finding ? found === state.finding : found.check === check);
    if (check) tests.push((row) => findingsOf.get(rows.flow[row])?.some(isWanted));
    return tests;
  }

  function ranksOf(key) {
    const column = rows[key];
    if (!column.ranks) {
      const byText = new Intl.Collator("en", { numeric: true }).compare;
      const compare = key === "factor" ? (a, b) => a - b : byText;
      const order = [...column.texts.keys()];
      order.sort((a, b) => compare(column.texts[a], column.texts[b]));
      column.ranks = [];
      order.forEach((code, rank) => (column.ranks[code] = rank));
    }
    return column.ranks;
  }

  function refresh() {
    const tests = conditions();
    state.shown = [...rows.flow.keys()].filter((row) => tests.every((test) => test(row)));
    if (state.sortKey) {
      const [ranks, codes] = [ranksOf(state.sortKey), rows[state.sortKey].codes];
      state.shown.sort((a, b) => state.direction * (ranks[codes[a]] - ranks[codes[b]]));
    }
    showPage(0);
  }

  function showPage(page) {
    state.page = page;
    const first = page * PAGE;
    const visible = state.shown.slice(first, first + PAGE);
    const body = document.querySelector("#rows > tbody");
    body.replaceChildren();
    for (const row of visible) {
      const line = add(body, "tr");
      for (const { dataset, className } of headers) {
        const content = text(rows[dataset.key], row);
        add(line, "td", content, dataset.key === "status" ? content : className);
      }
      const worst = findingsOf.get(rows.flow[row])?.[0];
      if (worst && worst.severity !== "note") {
        line.firstChild.append(" ");
        addBadge(line.firstChild, worst.severity);
      }
      line.setAttribute("aria-expanded", false);
      onOpen(line, () => toggle(line, row));
    }
    const range = `${counted(first + 1)} to ${counted(first + visible.length)}`;
    byId("count").textContent = visible.length
      ? `Rows ${range} of ${counted(state.shown.length)}. Click a row for its explanation.`
      : "No row fits.";
    byId("previous").disabled = page === 0;
    byId("next").disabled = first + PAGE >= state.shown.length;
  }

  function toggle(line, row) {
    const isOpen = line.getAttribute("aria-expanded") === "true";
    line.setAttribute("aria-expanded", !isOpen);
    if (isOpen) return line.nextSibling.remove();
    const holder = document.createElement("tr");
    holder.className = "explanation";
    const cell = add(holder, "td");
    cell.colSpan = line.cells.length;
    explain(add(cell, "dl"), row);
    line.after(holder);
  }

  function explain(list, row) {
    function say(topic, subject, detail) {
      add(list, "dt", topic);
      const entry = add(list, "dd");
      if (subject) add(entry, "b", subject);
      entry.append(detail);
    }
    const flow = rows.flow[row];
    let candidates = 0;
    for (let at = lines.flow.indexOf(flow); lines.flow[at] === flow; at++) {
      const topic = text(lines.topic, at);
      say(topic, text(lines.subject, at), text(lines.detail, at));
      if (topic === "candidate" && ++candidates === mostCandidates) {
        say("", "", "efdb explain shows any further candidates.");
      }
    }
    for (const found of findingsOf.get(flow) ?? []) say(found.severity, found.check, found.detail);
    say("ids", "", [text(rows.id, row), text(rows.target_id, row)].filter(Boolean).join(" to "));
  }

  // The rows come in the order of what hangs on them. A split is one line here.
  function showStakes() {
    const parts = grouped([...rows.flow.keys()].filter((row) => rows.flow[row] < STAKES).map((row) => [rows.flow[row], row]));
    for (const own of parts.values()) {
      const [row] = own;
      if (!text(rows.matters_for, row)) break;
      const line = add(byId("stakes").tBodies[0], "tr");
      add(line, "td", text(rows.name, row));
      add(line, "td", text(rows.context, row));
      add(line, "td", text(rows.status, row), text(rows.status, row));
      add(line, "td", own.map((part) => text(rows.target, part)).join(" + "));
      add(line, "td", text(rows.doubt, row), "number");
      add(line, "td", text(rows.matters_for, row));
      add(line, "td", [text(rows.assumption, row), text(rows.convention, row)].filter(Boolean).join(". "));
      line.setAttribute("aria-expanded", false);
      onOpen(line, () => toggle(line, row));
    }
  }

  function showRowsOf(found) {
    for (const id of ["search", ...FILTERS]) byId(id).value = "";
    byId("finding").value = found.check;
    state.finding = found;
    refresh();
    byId("matches").scrollIntoView();
  }

  function showFindings() {
    if (!findings.length) add(byId("findings"), "p", "Nothing is suspect.", "muted");
    for (const [check, own] of findingsBy) {
      const section = add(byId("findings"), "details");
      const summary = add(section, "summary");
      addBadge(summary, own[0].severity);
      summary.append(`${check}: ${counted(own.length)}`);
      section.open = own[0].severity === "error" || findings.length <= 10;
      const body = add(add(section, "table"), "tbody");
      const more = add(section, "button", "Show more");
      more.addEventListener("click", () => {
        const shown = body.children.length;
        for (const found of own.slice(shown, shown ? shown + 5 * PAGE : 20)) {
          const line = add(body, "tr");
          add(line, "td", found.flowable ?? "").style.width = "30%";
          add(line, "td", found.detail);
          if (found.flows.length) onOpen(line, () => showRowsOf(found));
        }
        more.hidden = body.children.length === own.length;
      });
      more.click();
      add(byId("finding"), "option", check).value = check;
    }
  }

  for (const key of FILTERS) {
    const options = [...rows[key].texts.entries()].filter(([, label]) => label);
    for (const [code, label] of options.sort((a, b) => a[1].localeCompare(b[1]))) {
      add(byId(key), "option", label).value = code;
    }
  }
  for (const id of ["search", ...FILTERS]) byId(id).addEventListener("input", refresh);
  byId("finding").addEventListener("input", () => {
    state.finding = null;
    refresh();
  });
  for (const header of headers) {
    header.addEventListener("click", () => {
      state.direction = state.sortKey === header.dataset.key ? -state.direction : 1;
      state.sortKey = header.dataset.key;
      headers.forEach((other) => other.removeAttribute("aria-sort"));
      header.setAttribute("aria-sort", state.direction > 0 ? "ascending" : "descending");
      refresh();
    });
  }
  byId("previous").addEventListener("click", () => showPage(state.page - 1));
  byId("next").addEventListener("click", () => showPage(state.page + 1));
  for (const [id, bars] of Object.entries(coverage)) charts.bars(byId(id), bars, "source flows, coloured by status");
  if (byId("stakes")) showStakes();
  showFindings();
  refresh();
})();
