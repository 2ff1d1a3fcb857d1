// Colours, the page and small building blocks. Strings from the report's data are only ever placed, never evaluated.

#let report = json(bytes(sys.inputs.report))
#let tight = sys.inputs.tight != ""

#let ink = rgb("#1c2733")
#let muted = rgb("#55616e")
#let hairline = 0.5pt + rgb("#d0d7df")
#let rule = 0.7pt + ink
#let tint = rgb("#f3f6f9")
#let accent = rgb("#1f5fa8")
#let verdicts = (
  pass: (colour: rgb("#1d7a46"), sign: "✓", word: "Pass"),
  warn: (colour: rgb("#8a5a00"), sign: "!", word: "Warn"),
  unverified: (colour: rgb("#5b4fa8"), sign: "?", word: "Unverified"),
  fail: (colour: rgb("#b3261e"), sign: "✕", word: "Fail"),
)

// The left margin leaves room for a ring binder.
#let margin = (left: 22mm, right: 14mm, top: 14mm, bottom: 18mm)
#let room = (width: 210mm - margin.left - margin.right, height: 297mm - margin.top - margin.bottom)

#let quiet(body) = text(fill: muted, size: 0.9em, body)

#let sheet(name, body) = {
  set document(title: report.title, date: none)
  set text(font: "DejaVu Sans", stretch: 87.5%, size: if tight { 7pt } else { 8pt }, fill: ink, lang: "en")
  set text(ligatures: false)
  set par(leading: 0.5em, spacing: 0.8em)
  set page(paper: "a4", margin: margin, footer: context {
    set text(size: 7pt, fill: muted)
    let number = counter(page).display("1 of 1", both: true)
    block(stroke: (top: hairline), inset: (top: 5pt), grid(
      columns: (1fr, auto),
      column-gutter: 12pt,
      name, [#report.edition · Page #number],
    ))
  })
  show heading.where(level: 1): set text(size: 1em)
  show heading.where(level: 2): it => block(above: 1.6em, below: 0.7em, sticky: true, {
    context text(size: text.size * 1.05, fill: accent, it.body)
  })
  show heading.where(level: 3): set block(above: 1.3em, below: 0.6em)
  body
}

#let badge(verdict) = {
  let look = verdicts.at(verdict)
  box(
    fill: look.colour.lighten(90%),
    radius: 2pt,
    inset: (x: 0.4em),
    outset: (y: 0.25em),
    text(fill: look.colour, weight: "bold", size: 0.92em, look.sign + "\u{a0}" + look.word),
  )
}

#let bar(share, colour) = if share != none {
  box(width: 26pt, height: 0.55em, fill: tint.darken(8%), align(left, box(
    width: share * 100%,
    height: 100%,
    fill: colour,
  )))
}

#let tick-box = box(width: 0.8em, height: 0.8em, stroke: 0.5pt + ink, baseline: 0.08em)

// Pieces that are in turn on the line and subscript.
#let formula(pieces) = for (index, piece) in pieces.enumerate() {
  if calc.odd(index) { sub(typographic: false, size: 0.76em, baseline: 0.2em, piece) } else { piece }
}

// The sizes of the runs of rows that stay on one page, so that no row stands alone at the top or foot of one.
#let runs-of(count) = if count < 6 { (count,) } else { (3, ..(1,) * (count - 6), 3) }

// An unseen first column holds each run together. A run that might not fit a page is left free to break.
#let listing(columns, headings, rows, align: left, runs: auto, inset: 0.42em) = if rows.len() > 0 {
  let (cells, start) = ((), 0)
  for count in if runs == auto { runs-of(rows.len()) } else if runs == none { (1,) * rows.len() } else { runs } {
    let run = rows.slice(start, start + count).flatten()
    cells += (table.cell(rowspan: count, inset: 0pt, breakable: runs == none or count > 30, none), ..run)
    start += count
  }
  let header = if headings != none {
    (table.header(
      table.cell(inset: 0pt, none),
      ..headings.map(heading => table.cell(stroke: (bottom: rule), quiet(strong(heading)))),
    ),)
  }
  table(
    columns: (0pt, ..columns),
    align: if type(align) == array { (left, ..align) } else { align },
    stroke: (_, y) => (bottom: hairline, top: if y == 0 and headings == none { hairline }),
    inset: (x, _) => (left: if x == 1 { 0pt } else { 3pt }, right: if x == columns.len() { 0pt } else { 3pt }, y: inset),
    ..header,
    ..cells,
  )
}

#let notice(body, colour: verdicts.warn.colour) = block(
  width: 100%,
  fill: colour.lighten(93%),
  stroke: (left: 2pt + colour),
  inset: (x: 7pt, y: 0.6em),
  body,
)

#let picture(source, description, ..size) = image(bytes(source), format: "svg", alt: description, ..size)

// One line of text, cut off where its cell ends.
#let one-line(body) = box(width: 100%, height: 1em, baseline: 0.24em, clip: true, box(width: 2000pt, body))
