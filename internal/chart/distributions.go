package chart

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot/plotter"
)

func (d Distributions) draw(s *sheet) error {
	s.Title = d.Title
	d.Value.Log = false
	g := grid{columns: 2, height: 150 * pt}
	if len(d.Samples) > 2 {
		g.height = 80 * pt
	}
	for _, sample := range d.Samples {
		if len(sample.Values) != len(sample.Theoretical) {
			return fmt.Errorf("sample %q has %d values and %d theoretical quantiles; give one for each value",
				sample.Name, len(sample.Values), len(sample.Theoretical))
		}
		g.panels = append(g.panels, sample.histogram(d.Value), sample.quantilePlot(d.Value))
	}
	s.grid(g)
	return nil
}

// bin counts the finite values in bins of equal width from the least to the greatest: 2∛n of them
// (Rice's rule), at most 40, or one if the values are equal.
func bin(values []float64) (counts []int, low, high float64) {
	values = slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return !finite(v) })
	if len(values) == 0 {
		return nil, 0, 0
	}
	low, high = slices.Min(values), slices.Max(values)
	bins := 1
	for low < high && bins < 40 && bins*bins*bins < 8*len(values) {
		bins++
	}
	counts = make([]int, bins)
	for _, v := range values {
		counts[min(int(share(low, high, v)*float64(bins)), bins-1)]++
	}
	return counts, low, high
}

func (s Sample) histogram(value Axis) panel {
	counts, low, high := bin(s.Values)
	x, y := newExtent(value), newExtent(Axis{Label: "Runs"})
	x.cover(s.Values...)
	if y.whole, y.flush = true, true; counts != nil {
		y.cover(0, float64(slices.Max(counts)))
	}
	return panel{title: s.Name, x: x, y: y, body: func(f frame) {
		left, right := f.at(low, 0).X, f.at(high, 0).X
		if left == right {
			left, right = left-padding, right+padding
		}
		edge := func(i int) int { return left + (right-left)*i/len(counts) }
		for i, n := range counts {
			if n > 0 {
				bar := rect{Left: edge(i), Top: f.at(low, float64(n)).Y, Right: edge(i + 1), Bottom: f.area.Bottom}
				f.polygon(mix(s.Style.colour(), white, 1, 2), solid(s.Style.colour(), 3*pt/4), bar.Corners()...)
			}
		}
	}}
}

func (s Sample) quantilePlot(value Axis) panel {
	x, y := newExtent(Axis{Label: "Standard normal quantile"}), newExtent(value)
	var points plotter.XYs
	for _, stretch := range stretches(s.Theoretical, s.Values) {
		points = append(points, stretch[0]...)
	}
	for _, p := range points {
		x.cover(p.X)
		y.cover(p.Y)
	}
	title := s.Name
	if s.Note != "" {
		title += ": " + s.Note
	}
	return panel{title: title, x: x, y: y, body: func(f frame) {
		f.referenceLine(s.Intercept, s.Slope)
		f.scatter(points, s.Style, 2*pt)
	}}
}

// referenceLine draws what the axes' ranges hold of y = intercept + slope × x. It works in shares of
// the vertical range, which may be too narrow to add anything to the intercept.
func (f frame) referenceLine(intercept, slope float64) {
	middle, rise := share(f.y.low, f.y.high, intercept), 0.0
	if f.y.low < f.y.high {
		rise = slope / (f.y.high - f.y.low)
	} else if intercept != f.y.low || slope != 0 {
		return
	}
	from, to := f.x.low, f.x.high
	if rise != 0 {
		bottom, top := -middle/rise, (1-middle)/rise
		from, to = max(from, min(bottom, top)), min(to, max(bottom, top))
	}
	if !finite(middle, rise) || !(from < to) || rise == 0 && (middle < 0 || middle > 1) {
		return
	}
	at := func(x float64) point {
		return xy(f.area.Left+f.x.at(x), f.area.Bottom-f.y.place(min(max(middle+float64(rise*x), 0), 1)))
	}
	f.line(solid(darkGrey, 3*pt/4), at(from), at(to))
}
