package chart

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"ceed/internal/chart/page"
)

func drawnWith(p *page.Page, pen page.Pen) []page.Shape {
	return slices.DeleteFunc(slices.Clone(p.Shapes), func(s page.Shape) bool { return !reflect.DeepEqual(s.Pen, pen) })
}

func near(a, b point) bool { return a.Sub(b).Length() <= 3 }

func TestStylesDiffer(t *testing.T) {
	for _, c := range []struct {
		styles int
		look   func(Style) any
	}{
		{10, func(s Style) any { return s.colour() }},
		{10, func(s Style) any { return s.pen().Dashes }},
		{10, func(s Style) any { return s.marker(point{}, 100).Points }},
		{100, func(s Style) any { return s.pen() }},
		{100, func(s Style) any { return s.marker(point{}, 100) }},
	} {
		var looks roster[string]
		for s := range c.styles {
			if look := fmt.Sprint(c.look(Style(s))); looks.number(look) != s {
				t.Fatalf("style %d repeats %s", s, look)
			}
		}
	}
}

// luminance follows WCAG 2.
func luminance(c colour) (sum float64) {
	for i, v := range []uint8{c.R, c.G, c.B} {
		sum += []float64{0.2126, 0.7152, 0.0722}[i] * math.Pow((float64(v)/255+0.055)/1.055, 2.4)
	}
	return sum
}

func TestHeatDarkensAndItsTextIsLegible(t *testing.T) {
	for level := range heatLevels + 1 {
		fill, ink := luminance(heat(level))+0.05, luminance(inkOn(level))+0.05
		if contrast := max(fill/ink, ink/fill); contrast < 4.5 {
			t.Errorf("level %d has a contrast of %.2f", level, contrast)
		}
		if level > 0 && luminance(heat(level)) >= luminance(heat(level-1)) {
			t.Errorf("level %d is no darker than the one before", level)
		}
	}
	for share, want := range map[float64]string{0: "0%", 0.001: "<1%", 0.426: "43%", 0.999: ">99%", 1: "100%"} {
		if got := (Cell{Share: share}).percent(); got != want {
			t.Errorf("%v is written %s, want %s", share, got, want)
		}
	}
}

func TestBins(t *testing.T) {
	for _, c := range []struct {
		values []float64
		want   []int
	}{
		{[]float64{0, 0.5, 1, 1.5, 1.9, 3, 3.5, 4, math.NaN()}, []int{2, 3, 0, 3}},
		{[]float64{7, 7, 7}, []int{3}},
		{[]float64{-math.MaxFloat64, 0, math.MaxFloat64}, []int{1, 1, 1}},
		{[]float64{math.Inf(1)}, nil},
	} {
		if got, _, _ := bin(c.values); !slices.Equal(got, c.want) {
			t.Errorf("%v: got %v, want %v", c.values, got, c.want)
		}
	}
}

func TestLinesBreakAtGapsAndHoldSteps(t *testing.T) {
	line := Series{X: []float64{0, 1, 2, 3, 4}, Y: []float64{0, 1, math.NaN(), 1, 2}}
	lines := drawnWith(mustLayOut(t, Curves{Panels: []CurvePanel{{Steps: true, Series: []Series{line}}}}), Style(0).pen())[1:] // after the legend's
	if len(lines) != 2 {
		t.Fatalf("got %d lines, want 2", len(lines))
	}
	for _, l := range lines {
		if p := l.Points; len(p) != 3 || p[0].Y != p[1].Y || p[1].X != p[2].X || p[2].Y >= p[1].Y {
			t.Errorf("%v does not run level and then rise", p)
		}
	}
}

func TestReferenceLineMeetsPointsOnIt(t *testing.T) {
	const ulp = 0x1p-43 // at 861
	s := Sample{Values: []float64{861 - 2*ulp, 861, 861 + 2*ulp}, Theoretical: []float64{-1, 0, 1}, Intercept: 861, Slope: 2 * ulp}
	p := mustLayOut(t, Distributions{Samples: []Sample{s}})
	ends, marks := drawnWith(p, solid(darkGrey, 3*pt/4))[0].Points, drawnWith(p, solid(white, pt/4))
	if !near(ends[0], marks[0].Points[0]) || !near(ends[1], marks[2].Points[0]) {
		t.Errorf("the line runs %v, and the points from %v to %v", ends, marks[0].Points, marks[2].Points)
	}
}

func TestRulerIsAsLongAsItsRanks(t *testing.T) {
	for _, cd := range []float64{0.5, 2, 3.5} {
		p := mustLayOut(t, CriticalDifference{CD: cd, Algorithms: []Ranked{{"a", 0, 1}, {"b", 1, 2}, {"c", 2, 3}}})
		x := func(s Style) int { return drawnWith(p, solid(s.colour(), 3*pt/4))[0].Points[0].X }
		ruler := drawnWith(p, solid(black, pt))[0].Points
		if got := float64(ruler[1].X-ruler[0].X) / float64(x(1)-x(0)); math.Abs(got-cd) > 0.01 {
			t.Errorf("a CD of %v is drawn %v long", cd, got)
		}
	}
}

func TestPlaneHasEqualAspect(t *testing.T) {
	plane := Plane{Alternatives: []Alternative{{"a", 0, 0, 0}, {"b", 10, 3, 0.5}}}
	p := mustLayOut(t, GAIA{Planes: []Plane{plane}})
	corners := drawnWith(p, Style(10).marker(point{}, planeMarker).Pen)[0].Points // a square
	step := corners[0].Add(corners[2]).Scale(1, 2).Sub(drawnWith(p, solid(white, pt/4))[0].Points[0])
	if !near(step, xy(step.X, -step.X/6)) {
		t.Errorf("(3, 0.5) is drawn at %v", step)
	}
}

func TestPlanesLabelEveryAlternative(t *testing.T) {
	for seed := range uint64(60) {
		r := newSource(seed)
		names, criteria := numbered(pick(r, 5, 10, 30), "Algorithm-%d"), numbered(pick(r, 4, 8), "OF%d")
		planes := several(2, func(int) Plane { return r.plane("", names, criteria, pick(r, 1, 2, 3, 100)) })
		p := mustLayOut(t, GAIA{Planes: planes})
		checkLayout(t, fmt.Sprint("seed ", seed), p)
		frame := slices.DeleteFunc(drawnWith(p, axisPen), func(s page.Shape) bool { return !s.Closed || s.Fill.A > 0 })[0].Points
		p.Texts = slices.DeleteFunc(p.Texts, func(t page.Text) bool {
			return !rect{Left: frame[0].X, Top: frame[0].Y, Right: frame[2].X, Bottom: frame[2].Y}.Holds(ink(t))
		})
		labels := strings.Fields(strings.ReplaceAll(strings.Join(written(p), " "), ",", " "))
		for i, name := range names {
			if !slices.Contains(labels, name) && !slices.Contains(labels, strconv.Itoa(i+1)) {
				t.Fatalf("seed %d: %s is not among %v", seed, name, labels)
			}
		}
	}
}
