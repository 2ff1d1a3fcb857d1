// What the summary and the pages of an axis share.
#import "style.typ": *

#let title-block(kind, title, above: none) = {
  let size = if title.len() > 90 { 10pt } else if title.len() > 40 { 13pt } else { 18pt }
  block(width: 100%, stroke: (bottom: 1.2pt + ink), inset: (bottom: 7pt), below: 1em, grid(
    columns: (1fr, 168pt),
    column-gutter: 14pt,
    align: bottom,
    {
      text(fill: accent, weight: "bold", tracking: 0.06em, upper(kind))
      if above != none { block(above: 0.8em, text(fill: muted, above)) }
      block(above: 9pt, below: 2pt, heading(level: 1, text(size: size, title)))
    },
    grid(
      columns: (auto, 1fr),
      column-gutter: 8pt,
      row-gutter: 0.5em,
      align: top,
      ..report.facts.map(((label, value)) => (text(fill: muted, label), value)).flatten(),
    ),
  ))
  if sys.inputs.no_font != "" { notice(sys.inputs.no_font) }
}

// The verdict, and beside it further (label, figure, words).
#let verdict-band(verdict, tally, ..more) = {
  let look = verdicts.at(verdict)
  let cell(label, figure, words, colour: ink) = {
    quiet(label)
    block(above: 0.65em, below: 0.75em, text(size: 1.75em, weight: "bold", fill: colour, figure))
    words
  }
  block(breakable: false, stroke: (left: 3pt + look.colour), grid(
    columns: (1fr,) * (1 + more.pos().len()),
    inset: (x: 9pt, y: 0.85em),
    fill: (x, _) => if x == 0 { look.colour.lighten(91%) } else { tint },
    stroke: (x, _) => if x > 0 { (left: 1.5pt + white) },
    cell("Verdict", look.sign + " " + look.word, tally, colour: look.colour),
    ..more.pos().map(figure => cell(..figure)),
  ))
}

#let signatures = block(breakable: false, width: 100%, above: 0pt, table(
  columns: (58pt, 1.2fr, 0.7fr, 1.4fr),
  rows: (auto, 21pt, 21pt),
  align: horizon,
  stroke: 0.5pt + muted,
  inset: (x: 5pt, y: 3pt),
  fill: (x, y) => if x == 0 or y == 0 { tint },
  ..("", "Name", "Date", "Signature").map(label => text(size: 7pt, fill: muted, label)),
  ..("Designed", "Approved").map(role => (text(size: 8pt, role), [], [], [])).flatten(),
))

// The first of the `ways` that leaves room to sign on the page, or else the last.
#let fitting(ways, page-of) = {
  let left = room.height - measure(signatures, width: room.width).height - 12pt
  let fits(way) = measure(page-of(way), width: room.width).height <= left
  let found = ways.slice(0, -1).find(fits)
  if found == none { ways.last() } else { found }
}

#let signed(body) = {
  body
  v(8pt)
  v(1fr)
  signatures
}

#let order-table(order, axes: false, brief: false) = {
  let priced = order.items.any(item => item.price != "")
  let row((index, item)) = (
    quiet(str(index + 1)),
    item.quantity,
    [#item.role],
    {
      [#if item.maker != "" [#item.maker #h(3pt)]#strong(item.code)]
      if item.article not in ("", item.code) [#h(6pt) Article #item.article]
      if item.complete == "no" [#h(6pt) #text(fill: verdicts.warn.colour, weight: "bold", size: 0.9em)[incomplete]]
      if not brief [\ #quiet((item.description + if item.notes != () { "." }, ..item.notes).join(" "))]
    },
    ..if priced { (if item.price == "" { quiet("–") } else [#item.price \ #quiet(item.date)],) },
    ..if axes { (quiet(item.axes),) },
  )
  listing(
    (auto, auto, auto, 1fr) + if priced { (auto,) } + if axes { (105pt,) },
    ("No.", "Qty", "Part", "Maker and order code") + if priced { ("Unit price",) } + if axes { ("Used in",) },
    order.items.enumerate().map(row),
    align: (left, right, left, left) + if priced { (right,) } + if axes { (left,) },
    // A line that many axes share, each with its notes, may be longer than a page.
    runs: if axes and order.items.any(item => (item.axes, ..item.notes).join().len() > 700) { none } else { auto },
  )
  if order.totals != () { align(right, quiet(order.totals.join(". ") + ".")) }
}

#let finding-row(check, note: true) = (
  quiet(check.number),
  badge(check.verdict),
  {
    strong(check.part + ": " + check.title)
    if check.actual != "" [#h(6pt) #check.outcome]
    if check.rated [ #box(quiet[Basis: #check.basis.])]
    if check.note != "" and (note or check.actual == "") [\ #check.note]
  },
)

#let words-explained = block(breakable: false, {
  [== How to read this report]
  set text(size: 0.9em)
  let entry(word, meaning) = [*#word* #meaning \ ]
  grid(
    columns: (1fr, 1fr),
    column-gutter: 16pt,
    {
      entry[Pass:][within the limit.]
      entry[Warn:][a recommendation is exceeded, or a derived limit is more than 80~% used.]
      entry[Unverified:][a figure is missing, so the part may or may not do. It is not a pass.]
      entry[Fail:][a limit is exceeded.]
      entry[Reserve:][what is left of the most used limit. Fits and recommendations, whose bars are grey, do not count.]
    },
    {
      entry[Basis:][where a limit comes from.]
      entry[Printed:][from the maker's own document or a standard.]
      entry[Second-hand:][from a copy of the maker's document.]
      entry[Derived:][estimated by a model, as no maker prints it.]
      entry[User:][entered by the designer, or a usual value in its place.]
      entry[RMS:][the steady value that heats as much as the cycle.]
    },
  )
})
