// One axis: the page to sign, then its checks, commissioning and assumptions.
#import "blocks.typ": *

#let axis = report.axis
#let findings = axis.checks.filter(check => check.verdict != "pass")
#let passed = axis.checks.filter(check => check.verdict == "pass")
#let own-title = report.alone and (axis.name == report.title or not axis.named)
#let remarks = (axis.description, if report.alone { report.note } else { "" }).filter(words => words != "")

#show: sheet.with(if own-title { report.short_title } else if report.alone {
  report.short_title + " · " + axis.short_name
} else { report.short_title + " · " + str(axis.number) + " " + axis.short_name })

#let order(brief: false) = {
  if axis.order.items == () [No catalog part is chosen, so there is nothing to order.] else {
    order-table(axis.order, brief: brief)
  }
}

#let to-confirm = listing((14pt, 1fr), none, axis.open_points.map(point => (tick-box, point)), inset: 0.36em)

#let task = listing((50pt, 1fr), none, axis.task.map(((label, words)) => (text(fill: muted, label), words)))

#let overleaf(what) = [#what: see the next page.]

// From the roomiest to the tightest. What `moves` lists is printed in full on the next page.
#let wordy = (..remarks, ..axis.notices, "").join().len() > 500
#let ways = (
  (size: 8.5pt, sketch: 215pt, moves: ()),
  (size: 7.8pt, sketch: 190pt, moves: ()),
  (size: 7.2pt, sketch: 170pt, moves: ()),
  (size: 7.2pt, sketch: 170pt, moves: (if wordy { "remarks" } else { "details" },)),
  (size: 7.2pt, sketch: 170pt, moves: ("remarks", "details")),
  (size: 7pt, sketch: 170pt, moves: ("remarks", "details", "confirm")),
  (size: 7pt, sketch: 170pt, moves: ("remarks", "details", "confirm", "order")),
  (size: 7pt, sketch: 170pt, moves: ("remarks", "details", "confirm", "order", "task")),
)

#let first-page(way) = {
  set text(size: way.size)
  let moved(what) = what in way.moves
  title-block(
    "Drive sizing report",
    if own-title { report.title } else { axis.name },
    above: if not own-title { report.title + if not report.alone { " · Axis " + str(axis.number) } },
  )
  if not moved("remarks") { remarks.map(par).join() }
  verdict-band(axis.verdict, axis.tally, ("Reserve", ..axis.reserve), ("Order", ..axis.order_state))
  if axis.recheck != "" { notice(strong(axis.recheck)) }
  if axis.notice != "" { notice(axis.notice) }
  if not moved("remarks") { axis.notices.map(notice).join() } else if remarks + axis.notices != () {
    notice[Read the notes on the next page.]
  }
  if findings != () {
    let named = findings.slice(0, calc.min(findings.len(), 3))
    let more = if findings.len() > 3 [And #(findings.len() - 3) more. ]
    block(above: 1em, grid(
      columns: (auto, 1fr),
      column-gutter: 6pt,
      row-gutter: 0.75em,
      ..named.map(check => (badge(check.verdict), [#check.part: #check.title #h(4pt) #quiet(check.brief)])).flatten(),
      [], quiet[#more;The findings are explained after this page.],
    ))
  }
  block(above: 1.6em, grid(
    columns: (1fr, 1fr),
    column-gutter: 16pt,
    {
      [== What was asked]
      if moved("task") { overleaf[The task] } else { task }
    },
    {
      [== What was chosen]
      layout(size => {
        let whole = picture(axis.sketch, "Sketch of the axis", width: size.width)
        // The key of a long train must stay legible.
        let most = calc.max(way.sketch, 0.75 * measure(whole).height)
        if measure(whole).height <= most { whole } else { picture(axis.sketch, "Sketch of the axis", height: most) }
      })
    },
  ))
  [== Order]
  if moved("order") { overleaf[The #axis.order.items.len() lines] } else { order(brief: moved("details")) }
  if moved("details") and not moved("order") { par(quiet(overleaf[Descriptions and notes that belong to the order])) }
  if axis.missing != "" { par[*Missing from this order:* #axis.missing.] }
  if axis.open_points != () {
    [== To confirm before ordering]
    if moved("confirm") { strong(overleaf[#axis.open_points.len() points]) } else { to-confirm }
  }
}

#context {
  let way = fitting(ways, first-page)
  signed(first-page(way))
  pagebreak(weak: true)
  if "remarks" in way.moves and remarks + axis.notices != () [== Notes
    #remarks.map(par).join()
    #axis.notices.map(notice).join()]
  if "task" in way.moves [== What was asked
    #task]
  if "details" in way.moves and axis.order.items != () [== Order in full
    #order()]
  if "confirm" in way.moves and axis.open_points != () [== To confirm before ordering
    #to-confirm]
}

#if findings != () [== Findings
  #listing((auto, auto, 1fr), none, findings.map(finding-row), inset: 0.55em)]

#if passed != () {
  [== Checks passed]
  let first-of-part(index) = index == 0 or passed.at(index - 1).part != passed.at(index).part
  let starts = range(passed.len()).filter(first-of-part)
  let remark(check) = axis.remarks.position(words => words == check.note)
  listing(
    (auto, auto, 1fr, auto, auto, auto, auto),
    ("No.", "Part", "Check", "Actual", "Limit", "Used", "Basis"),
    align: (left, left, left, right, right, right, left),
    inset: 0.34em,
    runs: starts.zip(starts.slice(1) + (passed.len(),)).map(((start, end)) => end - start),
    passed.enumerate().map(((index, check)) => (
      quiet(check.number),
      if first-of-part(index) { strong(check.part) } else [],
      [#check.title#if remark(check) != none { quiet(numbering(" (a)", remark(check) + 1)) }],
      check.actual,
      check.limit,
      box[#check.used #bar(check.bar, if check.counts { verdicts.pass.colour } else { muted.lighten(45%) })],
      quiet(check.basis),
    )),
  )
  if axis.remarks != () {
    block(breakable: axis.remarks.len() > 20, quiet(enum(numbering: "(a)", spacing: 0.55em, ..axis.remarks)))
  }
}

#block(breakable: false, above: 1.9em, {
  [== Commissioning]
  listing(
    (auto, auto, 1fr),
    ("Figure", "Value", h(6pt) + "Meaning"),
    align: (left, right, left),
    inset: 0.36em,
    axis.settings.map(((label, value, meaning, caution)) => (
      label,
      strong(value),
      pad(left: 6pt)[#text(fill: muted, meaning) #text(fill: verdicts.warn.colour, weight: "bold", caution)],
    )),
  )
})

#if axis.envelope != none {
  block(breakable: false, above: 1.9em, width: if tight { 80% } else { 94% }, {
    [== The motor in its cycle]
    grid(
      columns: (1.15fr, 1fr),
      column-gutter: 14pt,
      picture(axis.envelope, "The cycle inside the motor's limits", width: 100%),
      stack(spacing: 4pt, ..axis.motor_charts.map(chart => picture(chart, "Chart over time", width: 100%))),
    )
  })
}

#if axis.stiffness != () {
  block(breakable: false, above: 1.9em, {
    [== Stiffness]
    grid(
      columns: axis.stiffness.map(_ => auto),
      column-gutter: 22pt,
      ..axis.stiffness.map(((label, value)) => [#quiet(label) \ #strong(value)]),
    )
    if axis.stiffness_note != "" { par(axis.stiffness_note) }
  })
}

#if axis.assumptions != () [== Assumptions
  #listing((80pt, 1fr), none, axis.assumptions.map(((part, notes)) => (strong(part), notes.join(" "))))]

// So that the last page never holds the explanations alone.
#block(breakable: axis.entered.map(row => row.at(1).len() + 120).sum(default: 0) > 3000, above: 1.9em, {
  if axis.entered != () [== Figures entered
    #listing((80pt, 1fr), none, axis.entered.map(((part, words)) => (strong(part), words)), inset: 0.36em)]
  block(breakable: false, above: 1.9em, {
    words-explained
    quiet(if axis.has_appendix [
      The appendix gives every figure with its source, and the working of each check under its number.
    ] else [
      Every figure with its source, and the working of each check, are in the appendix, which can be asked for.
    ])
  })
})
