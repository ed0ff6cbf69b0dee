package chart

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot/plotter"
)

func (c Curves) draw(s *sheet) error {
	s.Title = c.Title
	g := grid{columns: 3, height: 105 * pt}
	switch len(c.Panels) {
	case 1:
		g.height = 220 * pt
	case 2, 4:
		g.columns, g.height = 2, 160*pt
	}
	var algorithms roster[identity]
	for _, p := range c.Panels {
		x, y := newExtent(p.X), newExtent(p.Y)
		for _, line := range p.Series {
			if err := line.cover(x, y); err != nil {
				return err
			}
			algorithms.number(identity{line.Name, line.Style})
		}
		g.panels = append(g.panels, panel{title: p.Title, x: x, y: y, body: p.draw})
	}
	s.lineLegend(algorithms.all)
	s.grid(g)
	return nil
}

func (s *sheet) lineLegend(algorithms []identity) {
	const half = 13 * pt
	var entries []entry
	for _, a := range algorithms {
		entries = append(entries, entry{name: clean(a.name), sample: func(at point) {
			s.line(a.style.pen(), at.Sub(xy(half, 0)), at.Add(xy(half, 0)))
			s.mark(a.style, at, markerRadius)
		}})
	}
	s.legend(entries, 2*half)
	s.y += 4 * pt
}

func (l Series) cover(x, y *extent) error {
	if len(l.Y) != len(l.X) || len(l.Low) != len(l.High) || len(l.Low) != 0 && len(l.Low) != len(l.X) {
		return fmt.Errorf("series %q has %d X, %d Y, %d Low and %d High values; give one of each for every point",
			l.Name, len(l.X), len(l.Y), len(l.Low), len(l.High))
	}
	x.cover(l.X...)
	y.cover(l.Y...)
	y.cover(l.Low...)
	y.cover(l.High...)
	return nil
}

func (p CurvePanel) draw(f frame) {
	opacity := uint8(max(16, min(48, 170/max(1, len(p.Series)))))
	for _, l := range p.Series {
		for _, edges := range stretches(l.X, l.Low, l.High) {
			low, high := p.path(edges[0]), p.path(edges[1])
			slices.Reverse(high)
			f.plot(&plotter.Polygon{XYs: []plotter.XYs{append(low, high...)}, Color: translucent(l.Style.colour(), opacity)})
		}
	}
	var marks []func()
	for i, l := range p.Series {
		for _, stretch := range stretches(l.X, l.Y) {
			path := p.path(stretch[0])
			f.plot(&plotter.Line{XYs: path, LineStyle: l.Style.pen().LineStyle()})
			marks = append(marks, func() { f.markAlong(path, l.Style, i, len(p.Series)) })
		}
	}
	for _, mark := range marks { // over every line
		mark()
	}
}

// stretches cuts columns of y values wherever x or one of them is not finite.
func stretches(x []float64, columns ...[]float64) (all [][]plotter.XYs) {
	broken := true
	for i := range columns[0] {
		if !finite(x[i]) || slices.ContainsFunc(columns, func(y []float64) bool { return !finite(y[i]) }) {
			broken = true
			continue
		}
		if broken {
			all, broken = append(all, make([]plotter.XYs, len(columns))), false
		}
		stretch := all[len(all)-1]
		for k, y := range columns {
			stretch[k] = append(stretch[k], plotter.XY{X: x[i], Y: y[i]})
		}
	}
	return all
}

// path adds the corners of steps, if the panel has them.
func (p CurvePanel) path(points plotter.XYs) plotter.XYs {
	if !p.Steps {
		return points
	}
	path := plotter.XYs{points[0]}
	for i, to := range points[1:] {
		path = append(path, plotter.XY{X: to.X, Y: points[i].Y}, to)
	}
	return path
}

// markAlong sets markers at even distances from left to right. Each of n lines has its own turn,
// so that lines that coincide can still be told apart. A line of no length gets one marker.
func (f frame) markAlong(path plotter.XYs, style Style, turn, n int) {
	radius := markerRadius
	if f.area.Width() < 150*pt {
		radius = 2 * pt
	}
	spacing := min(max(f.area.Width()/5, n*6*pt), f.area.Width()-2*padding)
	next := f.area.Left + padding + spacing*(2*turn+1)/(2*n)
	first := f.at(path[0].X, path[0].Y)
	from, moved := first, false
	for _, p := range path[1:] {
		to := f.at(p.X, p.Y)
		for ; next < to.X; next += spacing {
			if next >= from.X {
				f.mark(style, from.Add(to.Sub(from).Scale(next-from.X, to.X-from.X)), radius)
			}
		}
		from, moved = to, moved || to != first
	}
	if !moved {
		f.mark(style, first, radius)
	}
}
