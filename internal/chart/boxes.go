package chart

import (
	"slices"
)

func (b BoxPlots) draw(s *sheet) error {
	s.Title = b.Title
	g := grid{columns: 3}
	if n := len(b.Panels); n == 2 || n == 4 {
		g.columns = 2
	}
	var algorithms roster[identity]
	for _, p := range b.Panels {
		x := newExtent(p.Value)
		for _, sample := range p.Boxes {
			algorithms.number(identity{sample.Name, sample.Style})
			x.cover(sample.Low, sample.Q1, sample.Median, sample.Q3, sample.High)
			x.cover(sample.Outliers...)
		}
		g.panels = append(g.panels, panel{title: p.Title, x: x, body: func(f frame) {
			for _, sample := range p.Boxes {
				row, rows := algorithms.number(identity{sample.Name, sample.Style}), len(algorithms.all)
				sample.draw(f, f.area.Top+rowCentre(row, rows, f.area.Height()), min(f.area.Height()/rows/3, 6*pt))
			}
		}})
	}
	nameWidth, rowHeight := 96*pt, 11*pt
	if len(b.Panels) <= 4 {
		nameWidth, rowHeight = 140*pt, 15*pt
	}
	if len(algorithms.all) > 12 {
		rowHeight = 10 * pt
	}
	names, key := s.nameLabels(algorithms.all, nameWidth, 2)
	g.rows, g.height = names, max(44*pt, len(names)*max(rowHeight, largest(names, block.height)+pt/2))
	s.grid(g)
	s.key(key)
	return nil
}

// draw lays the box along the line y, reaching half above and below it.
func (b Box) draw(f frame, y, half int) {
	at := func(v float64, dy int) point { return xy(f.area.Left+f.x.at(v), y+dy) }
	pen := solid(b.Style.colour(), 3*pt/4)
	for _, whisker := range [][2]float64{{b.Q1, b.Low}, {b.Q3, b.High}} {
		if from, to := whisker[0], whisker[1]; finite(from, to) {
			f.line(pen, at(from, 0), at(to, 0))
			f.line(pen, at(to, -half/2), at(to, half/2))
		}
	}
	if finite(b.Q1, b.Q3) {
		f.polygon(mix(pen.Colour, white, 3, 5), pen, at(b.Q1, -half), at(b.Q3, -half), at(b.Q3, half), at(b.Q1, half))
	}
	if finite(b.Median) {
		f.line(solid(black, pt), at(b.Median, -half-pen.Width/2), at(b.Median, half+pen.Width/2))
	}
	outliers := glyph{sheet: f.sheet, style: b.Style, radius: 7 * pt / 4}
	for _, v := range slices.Sorted(slices.Values(b.Outliers)) {
		if finite(v) {
			outliers.mark(at(v, 0))
		}
	}
}
