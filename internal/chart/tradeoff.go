package chart

import (
	"cmp"
	"fmt"

	"gonum.org/v1/plot/plotter"

	"ceed/internal/chart/page"
)

func (t TradeOff) draw(s *sheet) error {
	s.Title = t.Title
	if len(t.Points) > 0 && t.Best >= len(t.Points) {
		return fmt.Errorf("the best compromise has index %d among %d points; use -1 for none", t.Best, len(t.Points))
	}
	const front, chosen Style = 0, 1
	x, y := newExtent(t.X), newExtent(t.Y)
	var points plotter.XYs
	var best *Point
	for i, p := range t.Points {
		if finite(p.X, p.Y) {
			points = append(points, plotter.XY(p))
			x.cover(p.X)
			y.cover(p.Y)
			if i == t.Best {
				best = &p
			}
		}
	}
	ring := func(at point) {
		s.mark(front, at, markerRadius)
		s.Shapes = append(s.Shapes, page.Shape{Points: []point{at}, Radius: 9 * pt / 2, Pen: solid(chosen.colour(), 3*pt/2)})
	}
	if best != nil {
		s.legend([]entry{{sample: ring, name: clean(cmp.Or(t.BestLabel, "Best compromise"))}}, 12*pt)
		s.y += 3 * pt
	}
	s.grid(grid{columns: 1, height: 240 * pt, panels: []panel{{x: x, y: y, body: func(f frame) {
		f.plot(&plotter.Line{XYs: points, LineStyle: front.pen().LineStyle()})
		f.scatter(points, front, markerRadius)
		if best != nil {
			ring(f.at(best.X, best.Y))
		}
	}}}})
	return nil
}
