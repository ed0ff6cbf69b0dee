package chart

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"ceed/internal/pmath"
)

// The samples are made-up data of the shapes that real studies give. They use only portable
// arithmetic, because their digests are compared between machines.

var (
	five = []string{"PSOGSA", "PSO-CGSA", "PSOS-CGSA", "PPSO", "PPSOGSA"}
	ten  = append(five[:5:5], "PSO", "GSA", "DE", "CMA-ES", "Random search")

	awkward = []string{"<script>alert(1)</script>", "a_b & 50%", "$x$ \\alpha", "Müller Φ", "粒子群最適化", "bell\a\x00\u202e\xff]]>",
		strings.Repeat("A long name with spaces ", 8) + "one", strings.Repeat("W", 200), "", "CO₂ (t) \"q\" 🙂"}
)

func numbered(n int, pattern string) (names []string) {
	for i := range n {
		names = append(names, fmt.Sprintf(pattern, i+1))
	}
	return names
}

type source struct{ *rand.Rand }

func newSource(seed uint64) source { return source{rand.New(rand.NewPCG(seed, 1))} }

func (r source) between(low, high float64) float64 { return low + float64((high-low)*r.Float64()) }

// runs gives n sorted values a little above base, with a long tail.
func (r source) runs(n int, base, spread float64) (values []float64) {
	for range n {
		values = append(values, base+float64(spread*pmath.Pow(-pmath.Log(1-r.between(0, 0.999)), 2)))
	}
	slices.Sort(values)
	return values
}

func (r source) convergence(names []string, title string, base float64, y Axis) CurvePanel {
	p := CurvePanel{Title: title, X: Axis{Label: "Iteration"}, Y: y}
	for i, name := range names {
		s := Series{Name: name, Style: Style(i)}
		gap, rate := r.between(10, 40), r.between(0.05, 0.5)
		for t := 1; t <= 200; t++ {
			if r.IntN(3) > 0 {
				gap = float64(gap * (1 - r.between(0, rate)))
			}
			if gap < 1e-11 {
				gap = 0
			}
			s.X, s.Y = append(s.X, float64(t)), append(s.Y, base+gap)
			s.Low, s.High = append(s.Low, base+gap/3), append(s.High, base+float64(gap*1.7))
		}
		p.Series = append(p.Series, s)
	}
	return p
}

func (r source) targets(names []string) CurvePanel {
	p := CurvePanel{X: Axis{Label: "Evaluations", Log: true}, Y: Axis{Label: "Share of targets reached", Max: 1}, Steps: true}
	for i, name := range names {
		s := Series{Name: name, Style: Style(i)}
		for x, y, rate := 50.0, 0.0, r.between(0.01, 0.04); x < 1e4; x, y = x*1.12, min(1, y+r.between(0, rate)) {
			s.X, s.Y = append(s.X, x), append(s.Y, y)
		}
		p.Series = append(p.Series, s)
	}
	return p
}

func (r source) sample(name string, style int, base, spread float64) Sample {
	s := Sample{Name: name, Style: Style(style), Values: r.runs(30, base, spread), Note: "p = 0.003"}
	for i := range s.Values {
		p := (float64(i) + 0.5) / 30
		s.Theoretical = append(s.Theoretical, 4.91*(pmath.Pow(p, 0.14)-pmath.Pow(1-p, 0.14)))
	}
	s.Intercept, s.Slope = s.Values[15], (s.Values[22]-s.Values[7])/1.349
	return s
}

func (r source) boxes(names []string, title string, base, spread float64, axis Axis) BoxPanel {
	p := BoxPanel{Title: title, Value: axis}
	for i, name := range names {
		v := r.runs(30, base, spread*r.between(0.1, 1))
		p.Boxes = append(p.Boxes, Box{name, Style(i), v[0], v[7], v[15], v[22], v[26], v[27:]})
	}
	return p
}

// plane draws coordinates from so many levels: few make them coincide.
func (r source) plane(title string, names, criteria []string, levels int) Plane {
	coordinate := func(reach float64) float64 { return reach * float64(2*r.IntN(levels)-levels+1) / float64(levels) }
	p := Plane{Title: title, Kept: r.between(0.7, 1), Decision: Point{coordinate(0.5), coordinate(0.5)}}
	for i, name := range names {
		p.Alternatives = append(p.Alternatives, Alternative{name, Style(i), coordinate(1.5), coordinate(1.1)})
	}
	for _, name := range criteria {
		p.Criteria = append(p.Criteria, Criterion{name, coordinate(0.8), coordinate(0.8)})
	}
	return p
}

func (r source) ranks(names []string, cd float64) CriticalDifference {
	c := CriticalDifference{CD: cd}
	for i, name := range names {
		c.Algorithms = append(c.Algorithms, Ranked{name, Style(i), r.between(1, float64(len(names)))})
	}
	slices.SortStableFunc(c.Algorithms, func(a, b Ranked) int { return int(math.Copysign(1, a.Rank-b.Rank)) })
	reached := 0
	for i, a := range c.Algorithms {
		var group []int
		for k := i; k < len(names) && c.Algorithms[k].Rank-a.Rank < cd; k++ {
			group = append(group, k)
		}
		if i+len(group) > reached {
			c.Groups, reached = append(c.Groups, group), i+len(group)
		}
	}
	return c
}

func (r source) block(title string, rows, columns []string) Block {
	b := Block{Title: title, Rows: rows, Columns: columns}
	for range rows {
		var row []Cell
		for range columns {
			row = append(row, []Cell{{Share: 0}, {Share: 1}, {Share: r.Float64()}, {Share: r.Float64()}, {Share: r.Float64()}, {math.NaN(), "n/a"}}[r.IntN(6)])
		}
		b.Cells = append(b.Cells, row)
	}
	return b
}

type named struct {
	name   string
	figure Figure
}

func samples() []named {
	r := newSource(1)
	objective, gap := Axis{Label: "Objective", Unit: "$/h"}, Axis{Label: "Distance from the optimum", Unit: "$/h", Log: true}
	criteria := numbered(4, "OF%d")
	long := numbered(30, "Adaptive differential evolution with archive, variant %d")
	readings := []string{"As shipped", "Distance\nforce", "Common\nreference", "Optimum as reference", "Other map start", "T = 1000", "Linear preference", "Holm-corrected"}
	many, boxes, crowdedBoxes, front := Curves{}, BoxPlots{}, BoxPlots{}, TradeOff{X: Axis{Label: "Cost", Unit: "$/h"}, Y: Axis{Label: "Emission", Unit: "t/h"}, Best: 8}
	for i, problem := range numbered(12, "ieee30/OF%d") {
		many.Panels = append(many.Panels, r.convergence(ten, problem, 0, Axis{Label: "Relative gap", Log: true, Floor: 1e-9}))
		base, spread := []float64{861.7027, 0.1941785, 121412.5, 0}[i%4], []float64{1e-3, 1e-9, 900, 1e-4}[i%4]
		boxes.Panels = append(boxes.Panels, r.boxes(ten, problem, base, spread, Axis{Label: "Objective", Unit: "$/h", Log: base == 0}))
		if i < 3 {
			crowdedBoxes.Panels = append(crowdedBoxes.Panels, r.boxes(long, problem, base, spread, objective))
		}
	}
	for i := range 21 {
		front.Points = append(front.Points, Point{605 + float64(i*i)/10, 0.1942 + float64((20-i)*(20-i))/15000})
	}
	return []named{
		{"flowchart", Flowchart{Title: "PSO-CGSA"}},
		{"convergence", Curves{Panels: []CurvePanel{newSource(2).convergence(five, "(a) Objective", 861.7027, objective), newSource(2).convergence(five, "(b) Distance", 0, gap)}}},
		{"convergence-many", many},
		{"targets", Curves{Panels: []CurvePanel{r.targets(ten)}}},
		{"targets-awkward", Curves{Title: awkward[0], Panels: []CurvePanel{r.targets(append(awkward[:10:10], numbered(20, "Method %d")...))}}},
		{"distributions", Distributions{Value: objective, Samples: []Sample{r.sample(five[0], 0, 861.7027, 0.01), r.sample(five[1], 1, 861.702707, 1e-8),
			r.sample(five[2], 2, 861.7027070123, 0), r.sample(five[3], 3, 861.7027, 5e-14), r.sample(five[4], 4, 861.717, 0.5)}}},
		{"distributions-extreme", Distributions{Value: objective, Samples: []Sample{r.sample(awkward[0], 0, 1e300, 1e285), r.sample(awkward[4], 1, 1e-300, 1e-300),
			r.sample(awkward[6], 2, -1e308, 1e306), r.sample(awkward[5], 3, 0, 5e-324), {Name: "Empty"}}}},
		{"gaia", GAIA{Planes: []Plane{r.plane("By best", five, criteria, 100), r.plane("By SD", five, criteria, 2), r.plane("By mean", five, criteria, 1),
			{Title: "By error rate", Note: "Undefined: all alternatives are equal on every criterion."}}}},
		{"gaia-30", GAIA{Planes: []Plane{r.plane("By best", long, numbered(8, "problem %d"), 100), r.plane("By SD", long, numbered(8, "problem %d"), 5)}}},
		{"gaia-500", GAIA{Planes: []Plane{r.plane("", numbered(500, "Car %d"), awkward, 1000)}}},
		{"boxes", boxes},
		{"boxes-30", crowdedBoxes},
		{"boxes-2", BoxPlots{Panels: []BoxPanel{r.boxes(five[:2], "OF4", 861.7027, 0.01, objective)}}},
		{"ranks", r.ranks(ten, 3.2)},
		{"ranks-2", r.ranks(five[:2], 1.39)},
		{"ranks-30", r.ranks(long, 9.1)},
		{"ranks-awkward", r.ranks(awkward, 2)},
		{"heat", HeatMap{Scale: "Share of seeds", Blocks: []Block{r.block("Claims that hold", numbered(13, "%d. Lowest mean, SD and error rate on OF4"), readings), r.block("Ranked first", five, readings)}}},
		{"heat-awkward", HeatMap{Blocks: []Block{r.block(awkward[0], awkward, awkward)}}},
		{"trade-off", front},
	}
}
