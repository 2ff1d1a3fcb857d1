// The full working of one axis.
#import "blocks.typ": *

#let axis = report.axis
#let name = if axis.named or axis.number > 1 { axis.name } else { report.title }

#show: sheet.with(
  report.short_title + if name != report.title { " · " + axis.short_name } + " · Appendix",
)

// Label and value pairs, two to a row. A long value has a row of its own.
#let pairs(rows) = {
  let cells(row, span) = (
    text(fill: muted, row.at(0)),
    table.cell(colspan: span, [#row.at(1) #h(1fr) #box(quiet(row.at(2, default: "")))]),
  )
  let short = rows.filter(row => row.at(1).len() <= 20).chunks(2)
  listing(
    (1.15fr, 1fr, 1.15fr, 1fr),
    none,
    inset: 0.36em,
    short.map(two => two.map(row => cells(row, 1)) + if two.len() == 1 { ([], []) })
      + rows.filter(row => row.at(1).len() > 20).map(row => cells(row, 3)),
    runs: if rows.any(row => row.at(1).len() > 1500) { none } else { auto },
  )
}

#let step-row(step) = (
  text(fill: muted, step.label),
  align(right, formula(step.symbol)),
  {
    let result = box[#strong(step.result)#if step.unit != "" [#if step.unit != "°" [~]#step.unit]]
    if step.numbers != "" [\= #formula(step.formula) = #step.numbers = #result] else [\= #result]
    if step.other != "" [ #text(fill: muted, "(" + step.other + ")")]
    if step.numbers == "" and step.formula != none [#h(8pt) #quiet(formula(step.formula))]
  },
)

#let working(check) = block(breakable: check.steps.len() > 24, above: 9pt, stroke: (top: hairline), inset: (top: 6pt), {
  block(sticky: true, below: 6pt, grid(
    columns: (1fr, auto),
    strong(check.number + "  " + check.part + ": " + check.title), badge(check.verdict),
  ))
  if check.steps.len() > 0 {
    grid(columns: (150pt, 44pt, 1fr), column-gutter: 4pt, row-gutter: 5pt, ..check.steps.map(step-row).flatten())
  }
  block(above: 6pt, {
    if check.actual != "" [#check.outcome ]
    quiet[Basis: #check.basis. Sources \[#check.cites\].]
    if check.note != "" [\ #text(fill: muted, check.note)]
  })
})

#title-block("Drive sizing report", "Appendix: " + name, above: if name != report.title { report.title })

== Inputs
#block(sticky: true, quiet[
  A value with no word beside it was entered by the designer. One that is “filled in” was assumed or worked out.
  “Printed”, “second-hand” and “derived” give the basis of a catalog figure.
])
#for part in axis.inputs.blocks.filter(part => part.rows != ()) {
  heading(level: 3, outlined: false, part.title + if part.name != "" { ": " + part.name })
  if part.source != "" { block(sticky: true, below: 4pt, quiet(part.source)) }
  pairs(part.rows)
}
#heading(level: 3, outlined: false)[Cycle]
#listing((auto, auto, 1fr), ("Step", "Kind", "Given"), axis.inputs.cycle)

#if axis.charts != () {
  block(breakable: false, above: 1.9em)[== Motion at the load
    #grid(columns: (1fr, 1fr), gutter: 10pt, ..axis.charts.map(chart => picture(chart, "Chart over time", width: 100%)))]
}
#if axis.phases != none {
  [== Phases of the cycle, without the safety factor]
  let headings = axis.phases.headings.map(((name, unit)) => [#name \ #unit])
  listing((auto, 1fr, 1.6fr, 1.5fr, 1.6fr, 1.8fr, 1.8fr), headings, axis.phases.rows, align: right)
}

== Results
#for part in axis.results {
  heading(level: 3, outlined: false, part.title)
  pairs(part.rows)
}

== Working
#block(sticky: true, quiet[
  Angles are in degrees, and ^ raises to a power. Sums over the cycle are named beside their value.
  #if not report.metric [The formulas hold in metric units; US values follow in brackets.]
])
#for check in axis.checks { working(check) }

== Sources
#listing((auto, 1fr), none, axis.sources.enumerate(start: 1).map(((number, source)) => ([\[#number\]], source)))
