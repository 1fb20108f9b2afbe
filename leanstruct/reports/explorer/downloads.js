// The selection as CSV, and one design as a fixed study.

/** Quoted, and never taken for a formula by a spreadsheet. */
const csvText = (text) => `"${text.replace(/^[=+\-@\t\r']/, "'$&").replaceAll('"', '""')}"`;

function csvCell(column, row) {
  const value = column.values[row];
  if (value === null) return "";
  return column.options ? csvText(column.options[value]) : localised(String(value));
}

/** Russian Excel expects semicolons and decimal commas, and any Excel needs the byte-order mark. */
function downloadSelection() {
  const names = columns.map(({ name, unit }) => csvText(unit ? `${name} [${unit}]` : name));
  const lines = tableRows.map((row) => {
    const number = data.layers[row] === "reported" ? [data.numbers[row], ""] : ["", data.numbers[row]];
    return [...number, ...columns.map((column) => csvCell(column, row)), passes(row)];
  });
  const text = [["design", "evaluation", ...names, "passed"], ...lines].map(
    (cells) => `${cells.join(t(",", ";"))}\r\n`,
  );
  download("designs.csv", `\ufeff${text.join("")}`, "text/csv");
}

const studyFileName = (row) => `${data.layers[row] === "reported" ? "design" : "evaluation"}-${data.numbers[row]}.toml`;

function downloadStudy(row) {
  const { forms, formOf, literals } = data.study;
  // A JSON string is a TOML string, but for the character DEL.
  const title = JSON.stringify(`${data.title}, ${nameOf(row).toLowerCase()}`).replaceAll("\x7f", "\\u007f");
  const pieces = forms[formOf[row]].map((piece) =>
    typeof piece === "string" ? piece : piece < 0 ? title : literals[piece][row],
  );
  download(studyFileName(row), pieces.join(""), "application/toml");
}
