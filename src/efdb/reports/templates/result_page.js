"use strict";
(() => {
  const LISTED = 200;
  const element = (id) => document.getElementById(id);
  const data = JSON.parse(element("data").textContent);
  const byId = (table) => new Map(Object.entries(table));
  const [parts, missing, unlinked, effects] = [data.parts, data.missing, data.unlinked, data.effects].map(byId);
  const items = data.items.map(([id, name, location, unit, period, gaps, values, ...doubt]) => {
    const label = [name, location, period].filter(Boolean).join(", ");
    const [ranges, lacks, missed, rangeless, loose] = doubt;
    const key = `${id}@${location ?? ""}`;
    return { id, key, name, location, unit, period, gaps, values, ranges, lacks, missed, rangeless, loose, label };
  });
  let chosen;

  const place = () => Number(element("indicator").value);
  const { number } = charts;
  const range = (item, index) =>
    item.rangeless.includes(index) ? "not computed" : (item.ranges[index]?.map((end) => number(end)).join(" to ") ?? "");

  // A title that starts with # marks a column of numbers.
  function fill(id, header, rows, choose) {
    const table = element(id);
    table.replaceChildren();
    const shown = header.map((_, column) => rows.some((cells) => cells[column]));
    [header, ...rows].forEach((cells, index) => {
      const row = table.insertRow();
      cells.forEach((text, column) => {
        if (!shown[column]) return;
        const cell = row.appendChild(document.createElement(index ? "td" : "th"));
        cell.textContent = index ? text : text.replace("#", "");
        if (header[column].startsWith("#")) cell.className = "number";
      });
      if (index && choose) {
        row.tabIndex = 0;
        row.onclick = () => choose(index - 1);
        row.onkeydown = (event) => event.key === "Enter" && choose(index - 1);
      }
    });
    return table;
  }

  function draw(id, rows, title) {
    element(id).parentElement.hidden = !rows.length;
    if (rows.length) (id === "time" ? charts.overTime : charts.bars)(element(id), rows, title);
  }

  const bar = (name, item, index) => ({ name, value: item.values[index], low: item.ranges[index]?.[0], high: item.ranges[index]?.[1] });

  function showItems() {
    const words = element("find").value.toLowerCase().split(/\s+/);
    const index = place();
    const found = items.filter(
      (item) => item.values[index] !== null && words.every((word) => item.label.toLowerCase().includes(word)),
    );
    // Impacts per kg and per kWh do not rank together, so a search moves to a unit that it hits.
    if (found.length && !found.some((item) => item.unit === element("unit").value)) {
      element("unit").value = found[0].unit;
    }
    const unit = element("unit").value;
    const ranked = found.filter((item) => item.unit === unit).sort((a, b) => b.values[index] - a.values[index]);
    const listed = ranked.slice(0, LISTED);
    if (!ranked.includes(chosen)) chosen = ranked.find((item) => parts.has(item.key)) ?? ranked[0];
    const elsewhere = found.length - ranked.length;
    element("count").textContent =
      `${listed.length} of ${ranked.length.toLocaleString("en")}` +
      (elsewhere ? `, and ${elsewhere.toLocaleString("en")} in other units` : "");
    const title = `${data.indicators[index][1] ?? "impact"} per ${unit}`;
    draw("ranking", ranked.slice(0, 15).map((item) => bar(item.label, item, index)), title);
    const table = fill(
      "items",
      ["Item", "Location", "Period", `#${title}`, "#Range"],
      listed.map((item) => [item.name, item.location, item.period, number(item.values[index]), item.ranges[index] && range(item, index)]),
      (row) => {
        chosen = listed[row];
        showItems();
        element("detail").scrollIntoView({ block: "nearest" });
      },
    );
    if (listed.includes(chosen)) table.rows[listed.indexOf(chosen) + 1].className = "chosen";
    element("detail").hidden = element("more").hidden = !chosen;
    if (chosen) showItem(chosen, index, title);
  }

  function showItem(item, index, title) {
    const [indicator] = data.indicators[index];
    const lacks = data.lacks[item.lacks[index]];
    element("item").textContent = item.label;
    element("all-scores").textContent = `All scores of ${item.label}`;
    const figure = Object.assign(document.createElement("b"), { textContent: number(item.values[index]) });
    element("score").replaceChildren(figure, ` ${title}: ${indicator}`);
    element("trust").textContent =
      (item.ranges[index] ? `Ties and assumptions allow ${range(item, index)}.` : "") +
        (item.rangeless.includes(index) ? " Its range is not computed." : "") +
        (item.missed[index] ? ` Flows that were probably missed could change it by ${number(item.missed[index])}.` : "") +
        (item.gaps ? ` Flows without a factor: ${item.gaps}.` : "") +
        (item.loose ? ` Inputs without a provider in its supply chain: ${item.loose}.` : "") +
        (lacks ? ` It lacks: ${lacks}.` : "") || "No assumption of efdb's enters this score, and nothing is left out.";
    element("untraced").hidden = !data.isInventory || parts.has(item.key) || !item.values[index];
    for (const kind of ["flow", "activity", "generation", "origin"]) {
      const cells = parts.get(item.key)?.[`${kind}/${index}`] ?? [];
      const share = (value) => (item.values[index] ? `(${Math.round((100 * value) / item.values[index])}%)` : "");
      const bars = cells.flatMap((name, at) => (at % 2 ? [] : [{ name: data.names[name], value: cells[at + 1], remark: share(cells[at + 1]) }]));
      const whole = { ...bar("The whole score", item, index), colour: "#5d6875" };
      // A model of inputs alone has the same parts under both headings.
      const isRepeat = kind === "flow" && `${cells}` === `${parts.get(item.key)?.[`activity/${index}`]}`;
      draw(kind, bars.length && !isRepeat ? [whole, ...bars] : [], title);
    }
    const series = items.filter((other) => other.period && other.key === item.key && other.values[index] !== null);
    const start = (other) => other.period.split("/")[0].replace("T", " ").replace("Z", "");
    draw("time", series.length > 1 ? series.map((other) => bar(start(other), other, index)) : [], title);
    const scores = fill(
      "scores",
      ["Indicator", "Level", `#Per ${item.unit}`, "Unit", "#Range", "#Possibly missed", "Lacks"],
      data.indicators.map(([label, unit, level], at) => {
        const doubt = [range(item, at), number(item.missed[at]), data.lacks[item.lacks[at]]];
        return [label, level, number(item.values[at]), unit, ...doubt];
      }),
      (row) => {
        if (item.values[row] === null) return;
        element("indicator").value = row;
        showItems();
      },
    );
    scores.rows[index + 1].className = "chosen";
    showEffects(item, index);
    showGaps(item);
  }

  function showEffects(item, index) {
    const rows = (effects.get(item.id)?.[index] ?? []).map(([at, fall, rise]) => {
      const [name, context, kind, reason] = data.doubts[at];
      return [name, context, [fall && number(fall), rise && `+${number(rise)}`].filter(Boolean).join(" to "), kind, reason];
    });
    fill("effects", ["Flow", "Context", "#Change, at most", "Kind", "Reason"], rows).parentElement.parentElement.hidden = !rows.length;
  }

  function showGaps(item) {
    const gaps = missing.get(item.id) ?? [];
    const isDirect = gaps.some((gap) => gap[2]);
    element("missing-title").textContent =
      `Flows without a factor: ${item.gaps} in the supply chain` +
      (gaps.length && isDirect ? ", of which these in the activity itself" : "") +
      (gaps.length && !isDirect && gaps.length < item.gaps ? `, of which the ${gaps.length} largest amounts` : "");
    const rows = gaps.map(([at, amount]) => {
      const [name, context, unit, reason] = data.flows[at];
      return [name, context, number(amount), unit, reason];
    });
    fill("missing", ["Flow", "Context", `#Per ${item.unit}`, "Unit", "Reason"], rows);
    element("missing-title").parentElement.hidden = !item.gaps || !data.isInventory;
    const loose = unlinked.get(item.id) ?? [];
    fill("unlinked", ["Product", "#Amount", "Unit", "Status"], loose);
    element("unlinked").parentElement.parentElement.hidden = !loose.length;
  }

  const groups = new Map();
  data.indicators.forEach(([label, , level], index) => {
    if (!groups.has(level)) {
      groups.set(level, Object.assign(document.createElement("optgroup"), { label: level }));
      element("indicator").append(groups.get(level));
    }
    groups.get(level).append(new Option(label, index));
  });
  const climate = data.indicators.findIndex(([label]) => /climate|warming|GWP/i.test(label));
  element("indicator").value = Math.max(climate, 0);
  const unitCounts = new Map();
  for (const { unit } of items) unitCounts.set(unit, (unitCounts.get(unit) ?? 0) + 1);
  for (const [unit] of [...unitCounts].sort((a, b) => b[1] - a[1])) element("unit").add(new Option(unit, unit));
  if (items.length && parts.size && parts.size < items.length / 2) element("unit").value = items[0].unit;
  for (const id of ["indicator", "unit", "find"]) element(id).oninput = showItems;
  if (items.length) showItems();
})();
