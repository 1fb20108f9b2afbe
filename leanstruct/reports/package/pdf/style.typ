// The look of the PDF. `source.py` writes the calls of these functions.

#let muted = rgb("5d6877")
#let accent = rgb("1f5fa8")
#set text(font: ("Libertinus Serif", "DejaVu Serif", "New Computer Modern Math"), size: 10pt, fill: rgb("111111"))
#set par(leading: 0.5em, spacing: 0.65em)
#set block(spacing: 0.7em)
#set table.cell(breakable: false)
#show heading.where(level: 1): set text(size: 15pt)
#show heading.where(level: 1): set block(above: 16pt, below: 8pt)
#show heading.where(level: 2): set text(size: 11pt)
#show heading.where(level: 2): set block(above: 9pt, below: 5pt)

// Inline markup.
#let b = text.with(weight: "bold")
#let i = text.with(style: "italic")
#let sub = text.with(size: 0.74em, baseline: 0.24em)
#let sup = text.with(size: 0.74em, baseline: -0.48em)
#let small = text.with(size: 0.88em, weight: "regular", fill: muted)

// Paragraphs.
#let body-words(words) = par(text(size: 9pt, words))
#let small-words(words) = par(text(size: 8.5pt, fill: muted, words))
#let bullet-words(words) = block(spacing: 0.6em, text(size: 9.5pt, list(words)))
#let subheading-words(words) = block(above: 10pt, below: 6pt, sticky: true, b(words))
#let caption-words(words) = block(above: 8pt, below: 4pt, sticky: true, text(size: 9pt, words))
#let kicker-words(words) = block(below: 14pt, text(size: 13pt, fill: accent, upper(b(words))))
#let title-words(words) = block(below: 24pt, text(size: 24pt, b(words)))

#let notice(ink, tint, badge, first, ..others) = block(
  width: 100%, fill: tint, stroke: (left: 3pt + ink), inset: 7pt, breakable: false,
  { par(b(fill: ink, badge) + h(1em) + first); for words in others.pos() { par(words) } },
)

// Tables.
#let ruled(..parts) = text(size: 8.5pt, table(stroke: 0.35pt + rgb("9aa3af"), inset: (x: 2.8pt, y: 2.6pt), ..parts))
#let steps(..parts) = text(size: 8.5pt, table(
  stroke: (x: none, y: 0.3pt + rgb("d9dee5")),
  inset: (left: 0pt, right: 3pt, top: 2.2pt, bottom: 2.8pt), ..parts,
))
#let signatures(..parts) = block(above: 18pt, breakable: false, table(stroke: 0.5pt, inset: (x: 5pt, y: 8pt), ..parts))
#let head(words) = table.cell(fill: rgb("edf0f4"), b(words))

#let figures(..pairs) = block(breakable: false, spacing: 9pt, grid(
  columns: (1fr,) * pairs.pos().len(), row-gutter: 3pt, align: (x, y) => center + if y == 0 { bottom } else { top },
  ..pairs.pos().map(pair => pair.at(0)),
  ..pairs.pos().map(pair => text(size: 9pt, pair.at(1))),
))

#let contents-line(number, title, target, page) = block(spacing: 6pt, link(target, grid(
  columns: (12mm, 1fr, 12mm), number, title + box(width: 1fr, repeat(gap: 3pt, small("."))), align(right + bottom, page),
)))

// Pages.
#let running(name, marks) = text(size: 8.5pt, grid(
  columns: (1fr, auto), align: bottom, text(fill: muted, name),
  if marks != "" { box(fill: rgb("bf2f26"), inset: 3pt, b(fill: white, size: 10pt, marks)) },
))
#let folio(words) = text(size: 8.5pt, fill: muted, words + h(1fr) + context counter(page).display())
#let rule(x0, y0, x1, y1, heavy) = place(line(
  start: (x0 * 1mm, y0 * 1mm), end: (x1 * 1mm, y1 * 1mm),
  stroke: (thickness: if heavy { 1.1pt } else { 0.4pt }, cap: "square"),
))
#let lettering(x, y, width, height, size, upright, words) = place(dx: x * 1mm, dy: y * 1mm, block(
  width: width * 1mm, height: height * 1mm,
  align(center + horizon, text(size: size * 1pt, if upright { rotate(-90deg, reflow: true, words) } else { words })),
))
