// A project: the page to sign, then the worst findings and the merged parts list.
#import "blocks.typ": *

#show: sheet.with(report.short_title + " · Summary")

#let axes = report.axes
#let outdated = axes.filter(axis => axis.recheck != "")
#let noticed = axes.filter(axis => axis.recheck != "" or axis.notices != ())
#let notices = for axis in noticed {
  if axis.recheck != "" { notice(strong(axis.name + ": " + axis.recheck)) }
  for words in axis.notices { notice(axis.name + ": " + words) }
}

#let ways = (
  (size: 8.5pt, inset: 0.6em, brief: false, moves: false),
  (size: 8pt, inset: 0.35em, brief: true, moves: false),
  (size: 8pt, inset: 0.35em, brief: true, moves: true),
  (size: 7pt, inset: 0.17em, brief: true, moves: true),
)

#let first-page(way) = {
  set text(size: way.size)
  title-block("Drive sizing report · Summary", report.title)
  if not way.moves and report.note != "" { par(report.note) }
  let complete = axes.filter(axis => axis.order_state == "Complete").len()
  let points = axes.map(axis => axis.to_confirm).sum()
  verdict-band(report.verdict, report.tally, (
    "Order",
    if complete == axes.len() { "Complete" } else { "Incomplete" },
    [Complete for #complete of #axes.len() axes. #if points > 0 [Points to confirm, on the axes' own pages: #points.]],
  ))
  if not way.moves { notices } else if noticed != () or report.note != "" {
    notice(strong[
      #if outdated != () [A recheck would now change the verdict of #outdated.len() of the axes.]
      Read the notes on the next page.
    ])
  }
  [== Axes]
  let cell = if way.brief { one-line } else { body => body }
  listing(
    (auto, 1fr, 1.1fr, auto, auto, auto, auto),
    ("No.", "Axis", "Motor", "Verdict", "Reserve", "Order", "To confirm"),
    align: (left, left, left, left, right, left, right).map(side => side + horizon),
    inset: way.inset,
    axes.map(axis => (
      quiet(str(axis.number)),
      cell(strong(if way.brief { axis.short_name } else { axis.name })),
      cell(axis.motor),
      badge(axis.verdict),
      axis.reserve,
      axis.order_state,
      str(axis.to_confirm),
    )),
  )
}

#if axes == () {
  title-block("Drive sizing report", report.title)
  par(report.note)
  [This project has no axes.]
} else {
  context {
    let way = fitting(ways, first-page)
    signed(first-page(way))
    pagebreak(weak: true)
    if way.moves and (noticed != () or report.note != "") [== Notes
      #par(report.note)
      #notices]
  }

  let findings = for verdict in ("fail", "unverified", "warn") {
    for axis in axes {
      let own = axis.findings.filter(check => check.verdict == verdict)
      let number = str(axis.number) + "."
      own.map(check => check + (number: number + check.number, part: axis.short_name + " · " + check.part))
    }
  }
  let more = axes.filter(axis => axis.more_findings > 0)
  if findings != () {
    [== Findings]
    if more != () {
      let counts = more.map(axis => [#axis.more_findings for axis #axis.number]).join(", ")
      block(sticky: true)[These are the worst of each axis. Their own pages have more: #counts.]
    }
    listing((auto, auto, 1fr), none, findings.map(finding-row.with(note: false)), inset: 0.55em)
  }

  [== Parts list]
  if report.order.items == () [No catalog part is chosen, so there is nothing to order.]
  order-table(report.order, axes: true)
  let lacking = axes.filter(axis => axis.missing != "")
  if lacking != () [== Missing from this list
    #listing((1fr, 2fr), none, lacking.map(axis => (strong(axis.name), axis.missing)))]
}
