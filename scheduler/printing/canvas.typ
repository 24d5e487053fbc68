// Draws what canvas.py sends. Users' text arrives as JSON strings, which Typst never reads as markup.
#let data = json(bytes(sys.inputs.data))
#set text(font: data.fonts, top-edge: 0.98em, bottom-edge: 0.98em - data.leading * 1em, overhang: false)
#set par(linebreaks: "simple")

#let put(x, y, body) = place(top + left, dx: x * 1pt, dy: y * 1pt, body)
#let strokes = (hair: 0.4pt + luma(110), firm: 0.9pt + black, cut: (thickness: 0.4pt, paint: luma(110), dash: "dashed"))
// The lines are broken already, so they get more room than any can take.
#let wide = 4000

#for one in data.pages {
  page(width: one.size.first() * 1pt, height: one.size.last() * 1pt, margin: 0pt, {
    for ((x, y, width, height), fill, stroke) in one.boxes {
      put(x, y, rect(width: width * 1pt, height: height * 1pt, fill: rgb(fill), stroke: strokes.at(stroke, default: none)))
    }
    for (stroke, rules) in one.rules {
      let parts = rules.map(((x, y, u, v)) => (curve.move((x * 1pt, y * 1pt)), curve.line((u * 1pt, v * 1pt))))
      put(0, 0, curve(stroke: strokes.at(stroke), ..parts.flatten()))
    }
    for (x, y, words, size, bold, side, ink, air) in one.texts {
      set par(leading: air * size * 1pt)
      put(x - wide * side, y, block(width: wide * 1pt, align((left, center, right).at(int(2 * side)),
        text(words, size: size * 1pt, weight: if bold { data.bold } else { 400 }, fill: rgb(ink)))))
    }
    for (x, y, width) in one.logos { put(x, y, image("logo.png", width: width * 1pt)) }
  })
}
