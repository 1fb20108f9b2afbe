// The chosen design, alone or beside the one it is compared with.

const toneOf = (passed) => (passed ? "passes" : "fails");

function gauge(value) {
  if (value === null) return "—";
  const bar = element("span", { className: "bar", style: `--u: ${value}` });
  return element(
    "span",
    { className: `gauge ${toneOf(value <= 1)}` },
    bar,
    element("span", { className: value > 1 ? "toned" : "" }, utilisation(value)),
  );
}

function difference(column, [before, after]) {
  if (column.options || !before || !Number.isFinite(before) || !Number.isFinite(after) || before === after) return null;
  const share = (100 * (after - before)) / Math.abs(before);
  return element("div", { className: "muted small" }, `${share > 0 ? "+" : ""}${figure(share, 3)}\u00a0%`);
}

function detailLine(column, rows) {
  const values = rows.map((row) => column.values[row]);
  const shown = (value, row) => {
    if (column.role !== "check") return withUnit(column, value, column.role === "variable" ? 6 : 4);
    return doesNotApply(column, row) ? element("span", { className: "muted" }, data.notApplicable) : gauge(value);
  };
  const cells = values.map((value, place) => element("td", {}, shown(value, rows[place])));
  if (rows.length > 1 && column.role !== "check") cells[1].append(difference(column, values) ?? "");
  return element("tr", {}, element("td", {}, column.label), cells);
}

function detailGroup(title, group, rows) {
  const has = (column, row) => column.values[row] !== null || doesNotApply(column, row);
  const present = group.filter((column) => rows.some((row) => has(column, row)));
  const heads = rows.map((row) => element("th", { className: "number" }, rows.length > 1 ? nameOf(row) : ""));
  return present.length
    ? [element("tr", {}, element("th", {}, title), heads), ...present.map((column) => detailLine(column, rows))]
    : [];
}

/** What the design goes without, such as the composite of a zone, in place of that part's variables. */
function absentParts(row) {
  const amounts = columns.filter(({ part, absent, values }) => part?.length && (absent.has(row) || values[row] === 0));
  const said = new Set();
  return amounts.flatMap(({ part, label }) => {
    if (part.every((path) => said.has(path))) return [];
    for (const path of part) said.add(path);
    return [element("p", { className: "absent" }, `${label}: ${t("none", "нет")}`)];
  });
}

function riskGroup({ title, lines }) {
  const line = ({ label, words, share }) => {
    const bar = share === undefined ? "" : element("span", { className: "bar share", style: `--u: ${share}` });
    const cell = element("td", {}, element("span", { className: "gauge" }, bar, element("span", {}, words)));
    return element("tr", {}, element("td", {}, label), cell);
  };
  return [element("tr", {}, element("th", { colSpan: 2 }, title)), ...lines.map(line)];
}

function sketchOf(row) {
  // The drawing was escaped when it was made.
  if (data.sketches[row]) return element("div", { innerHTML: data.sketches[row] });
  return element(
    "div",
    { className: "muted small" },
    t("The page holds no drawing of this design.", "Для этого варианта схема не сохранена."),
  );
}

function detailActions() {
  const place = tableRows.indexOf(state.chosen);
  const step = (id, sign, ariaLabel, row) =>
    element("button", { id, ariaLabel, disabled: row === undefined, onclick: () => change({ chosen: row }) }, sign);
  const comparing = state.pinned !== null;
  const compare = () => change({ pinned: comparing ? null : state.chosen });
  return element(
    "div",
    { className: "actions" },
    element(
      "button",
      { id: "download-study", className: "primary", onclick: () => downloadStudy(state.chosen) },
      t("Download study", "Скачать задание"),
    ),
    element(
      "button",
      { id: "compare", onclick: compare },
      comparing ? t("Stop comparing", "Не сравнивать") : t("Compare", "Сравнить"),
    ),
    step("previous", "←", t("Previous design", "Предыдущий вариант"), tableRows[place - 1]),
    step("next", "→", t("Next design", "Следующий вариант"), tableRows[place + 1]),
  );
}

function drawDetail() {
  const { chosen, pinned } = state;
  const rows = pinned === null || pinned === chosen ? [chosen] : [pinned, chosen];
  const verdict = element(
    "span",
    { className: `badge ${toneOf(passes(chosen))}` },
    passes(chosen) ? t("PASSES", "ПРОХОДИТ") : t("FAILS", "НЕ ПРОХОДИТ"),
  );
  const marks = data.landmarks
    .filter((mark) => mark.row === chosen)
    .map(({ name }) => element("span", { className: "mark" }, name));
  const table = element(
    "table",
    {},
    detailGroup(t("Variables", "Переменные"), variables, rows),
    detailGroup(t("Utilisation", "Использование"), withRole("check"), rows),
    rows.length === 1 ? (data.risks[chosen] ?? []).flatMap(riskGroup) : [],
    detailGroup(t("Results", "Результаты"), withRole("response"), rows),
  );
  const warnings = (data.warningsOf[chosen] ?? []).map((index) => element("p", {}, data.warnings[index]));
  const command =
    isFront && data.layers[chosen] === "reported"
      ? `pick FOLDER --number ${data.numbers[chosen]}`
      : `run ${studyFileName(chosen)}`;
  const focused = byId("detail").contains(document.activeElement) ? document.activeElement.id : "";
  const parts = [
    element("div", { className: "heading" }, element("h2", {}, nameOf(chosen)), verdict),
    marks.length > 0 && element("div", {}, marks),
    detailActions(),
    pinned === chosen &&
      element(
        "p",
        { className: "warnings" },
        t("Now choose the design to compare it with.", "Теперь выберите второй вариант."),
      ),
    data.sketches.some(Boolean) && element("div", { className: "sketches" }, rows.map(sketchOf)),
    ...absentParts(chosen),
    table,
    warnings.length > 0 && element("div", { className: "warnings" }, warnings),
    element(
      "p",
      { id: "command", className: "muted small" },
      t("For its calculation sheet: ", "Чтобы получить расчётную записку: "),
      element("code", {}, `leanstruct ${command}`),
    ),
  ];
  byId("detail").replaceChildren(...parts.filter(Boolean));
  if (focused) byId(focused).focus({ preventScroll: true });
}
