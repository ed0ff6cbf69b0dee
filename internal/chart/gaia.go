package chart

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"ceed/internal/chart/page"
)

const (
	maxNamed     = 15  // more alternatives are numbered at once
	maxKeyed     = 100 // more are a cloud: only its rim is labelled, and only that is in the key
	cloudLabels  = 60
	planeLabel   = 90 * pt
	planeMarker  = 3 * pt
	nestedMarker = 3 * pt / 2 // the growth of each marker under one that coincides with it
)

var (
	criterionPen = solid(rgb(0x777777), 3*pt/4)
	leaderPen    = page.Pen{Colour: black, Width: 3 * pt / 8, Dashes: []int{pt, pt / 2}}
	decisionPen  = solid(black, 7*pt/4)
)

// gaiaDrawing is one attempt at the planes: with names, or with numbers that the key explains.
type gaiaDrawing struct {
	alternatives             roster[identity]
	criteria                 roster[string]
	numbered, numberedArrows bool
	crowded, crowdedArrows   bool // some label was cut short or left out
	labelled, labelledArrows map[int]bool
}

func (d *gaiaDrawing) cloud() bool { return len(d.alternatives.all) > maxKeyed }

func (g GAIA) draw(s *sheet) error {
	s.Title = g.Title
	d := &gaiaDrawing{}
	layout := grid{columns: 2, height: 320 * pt, square: true}
	for _, p := range g.Planes {
		layout.panels = append(layout.panels, d.panel(p))
	}
	if d.numbered = len(d.alternatives.all) > maxNamed; d.numbered {
		layout.columns = 1 // so many labels need the full width
	}
	for blank := *s; ; *s = blank {
		d.crowded, d.crowdedArrows = false, false
		d.labelled, d.labelledArrows = map[int]bool{}, map[int]bool{}
		s.grid(layout)
		if d.crowded && !d.numbered {
			d.numbered = true
		} else if d.crowdedArrows && !d.numberedArrows {
			d.numberedArrows = true
		} else {
			break
		}
	}
	d.key(s)
	return nil
}

// panel gives both axes the same range, around the origin and all that is drawn.
func (d *gaiaDrawing) panel(p Plane) panel {
	p.Alternatives = slices.DeleteFunc(slices.Clone(p.Alternatives), func(a Alternative) bool { return !finite(a.X, a.Y) })
	p.Criteria = slices.DeleteFunc(slices.Clone(p.Criteria), func(c Criterion) bool { return !finite(c.X, c.Y) })
	x, y := newExtent(Axis{Label: "First principal component"}), newExtent(Axis{Label: "Second principal component"})
	if len(p.Alternatives) == 0 {
		return panel{title: p.Title, note: p.Note, x: x, y: y}
	}
	cover := func(px, py float64) {
		x.cover(px)
		y.cover(py)
	}
	cover(0, 0)
	if finite(p.Decision.X, p.Decision.Y) {
		cover(p.Decision.X, p.Decision.Y)
	}
	for _, a := range p.Alternatives {
		d.alternatives.number(identity{a.Name, a.Style})
		cover(a.X, a.Y)
	}
	for _, c := range p.Criteria {
		d.criteria.number(c.Name)
		cover(c.X, c.Y)
	}
	const room = 0.62 // half the range, and a margin for labels
	reach := cmp.Or(max(float64(x.high*room)-float64(x.low*room), float64(y.high*room)-float64(y.low*room)), 1)
	for _, e := range []*extent{x, y} {
		e.tickRoom = 28 * pt
		middle := float64((e.low + e.high) / 2)
		e.cover(max(middle-reach, -math.MaxFloat64), min(middle+reach, math.MaxFloat64))
	}
	return panel{title: p.heading(), x: x, y: y, body: func(f frame) { d.plane(f, p) }}
}

func (p Plane) heading() string {
	title := elide([]rune(clean(p.Title)), 80)
	if finite(p.Kept) && p.Kept > 0 {
		title += fmt.Sprintf(" (%.1f%% kept)", 100*min(p.Kept, 1))
	}
	if p.Note != "" {
		title += ": " + p.Note
	}
	return title
}

func (d *gaiaDrawing) key(s *sheet) {
	if len(d.alternatives.all) == 0 {
		return
	}
	arrow := func(pen page.Pen) func(point) {
		return func(at point) { s.arrow(pen, at.Sub(xy(6*pt, 0)), at.Add(xy(5*pt, 0))) }
	}
	var markers, arrows []entry
	for n, a := range d.alternatives.all {
		e := entry{sample: s.markerSample(a.style), name: clean(a.name)}
		if d.numbered {
			e.tag = strconv.Itoa(n + 1)
		}
		if !d.cloud() || d.labelled[n] {
			markers = append(markers, e)
		}
	}
	for n, name := range d.criteria.all {
		if d.numberedArrows && (len(d.criteria.all) <= maxKeyed || d.labelledArrows[n]) {
			arrows = append(arrows, entry{arrow(criterionPen), d.criterionLabel(n), clean(name)})
		}
	}
	s.key(markers)
	s.key(arrows)
	s.y += 2 * pt
	s.legend([]entry{{sample: arrow(criterionPen), name: "Criterion"}, {sample: arrow(decisionPen), name: "Decision axis π"}}, 12*pt)
	if d.crowded || d.crowdedArrows {
		s.paragraph(faint, "Labels are shortened or left out where the plane is too crowded for them.")
	}
}
