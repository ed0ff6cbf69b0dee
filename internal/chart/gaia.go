package chart

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"ceed/internal/chart/page"
)

const (
	maxNamed     = 15  // more alternatives are numbered at once
	maxKeyed     = 100 // with more, the key lists only those that a plane labels
	maxLabels    = 150 // in one plane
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

func (g GAIA) draw(s *sheet) error {
	s.Title = g.Title
	d := &gaiaDrawing{}
	layout := grid{columns: 2, height: 320 * pt, square: true}
	for _, p := range g.Planes {
		layout.panels = append(layout.panels, d.panel(p))
	}
	d.numbered = len(d.alternatives.all) > maxNamed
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
		e.tickRoom = 24 * pt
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

// pending is a target with the numbers of the alternatives or criteria that share it.
type pending struct {
	target
	numbers []int
	arrow   bool
}

func (d *gaiaDrawing) plane(f frame, p Plane) {
	origin := f.at(0, 0)
	f.line(solid(rgb(0xbbbbbb), pt/2), xy(f.area.Left, origin.Y), xy(f.area.Right, origin.Y))
	f.line(solid(rgb(0xbbbbbb), pt/2), xy(origin.X, f.area.Top), xy(origin.X, f.area.Bottom))
	placer := placer{area: f.area}
	var all []pending
	if finite(p.Decision.X, p.Decision.Y) {
		tip := f.at(p.Decision.X, p.Decision.Y)
		all = append(all, pending{target: target{tip, pt, tip.Sub(origin), heading.line("π")}, arrow: true})
	}
	all = append(all, d.criterionTargets(f, p.Criteria)...)
	for _, a := range slices.Backward(all) {
		pen := criterionPen
		if a.numbers == nil {
			pen = decisionPen
		}
		f.vector(pen, origin, a.at)
		placer.arrows = append(placer.arrows, segment{origin, a.at})
	}
	all = append(all, d.drawAlternatives(f, p.Alternatives)...)
	for _, t := range all {
		placer.targets = append(placer.targets, t.target)
	}
	for i, t := range all {
		d.label(f, &placer, i, t)
	}
}

// vector draws an arrow, or a dot if it is too short to have a direction.
func (s *sheet) vector(pen page.Pen, from, to point) {
	if to.Sub(from).Length() < 2*pt {
		s.Shapes = append(s.Shapes, page.Shape{Points: []point{to}, Radius: pt + pen.Width/2, Fill: pen.Colour})
		return
	}
	s.arrow(pen, from, to)
}

func (d *gaiaDrawing) label(f frame, p *placer, i int, t pending) {
	crowded, labelled := &d.crowded, d.labelled
	if t.arrow {
		crowded, labelled = &d.crowdedArrows, d.labelledArrows
	}
	spot, ok := spot{}, false
	if i < maxLabels {
		spot, ok = p.find(i)
	}
	if !ok {
		*crowded = true
		return
	}
	f.Shapes = append(f.Shapes, filled(spot.box, translucent(white, 215)))
	if spot.leader != nil {
		f.line(leaderPen, spot.leader.from, spot.leader.to)
	}
	f.write(t.label, spot.box.Centre(), centre, centre)
	for _, n := range t.numbers {
		labelled[n] = true
	}
}

func (d *gaiaDrawing) criterionTargets(f frame, criteria []Criterion) (targets []pending) {
	var tips []point
	for _, c := range criteria {
		tips = append(tips, f.at(c.X, c.Y))
	}
	for _, group := range cluster(tips) {
		tip := tips[group[0]]
		t := pending{target: target{at: tip, radius: pt, outwards: tip.Sub(f.at(0, 0))}, arrow: true}
		var names []string
		for _, i := range group {
			n := d.criteria.number(criteria[i].Name)
			t.numbers, names = append(t.numbers, n), append(names, d.criterionLabel(n))
		}
		t.label = merged(faint, names, &d.crowdedArrows)
		targets = append(targets, t)
	}
	return targets
}

func (d *gaiaDrawing) criterionLabel(n int) string {
	if d.numberedArrows {
		return "C" + strconv.Itoa(n+1)
	}
	return clean(d.criteria.all[n])
}

// drawAlternatives nests the markers that coincide. It gives the targets from the outside in, since
// the outermost matter most when not all can be labelled.
func (d *gaiaDrawing) drawAlternatives(f frame, alternatives []Alternative) (targets []pending) {
	var positions []point
	for _, a := range alternatives {
		positions = append(positions, f.at(a.X, a.Y))
	}
	radius, font := planeMarker, plain
	if len(alternatives) > maxNamed {
		radius, font = markerRadius, small
	}
	for _, group := range cluster(positions) {
		at, nested := positions[group[0]], min(len(group), 4)
		t := pending{target: target{at: at, radius: (radius + (nested-1)*nestedMarker) * 5 / 4, outwards: at.Sub(f.at(0, 0))}}
		var names []string
		for k, i := range group {
			a := alternatives[i]
			if k < nested {
				f.mark(a.Style, positions[i], radius+(nested-1-k)*nestedMarker)
			}
			n, name := d.alternatives.number(identity{a.Name, a.Style}), clean(a.Name)
			if d.numbered {
				name = strconv.Itoa(n + 1)
			}
			t.numbers, names = append(t.numbers, n), append(names, name)
		}
		t.label = merged(font, names, &d.crowded)
		targets = append(targets, t)
	}
	slices.SortStableFunc(targets, func(a, b pending) int { return b.outwards.Length() - a.outwards.Length() })
	return targets
}

// merged makes one label of the names at one place, and sets cut if it has to shorten it.
func merged(f font, names []string, cut *bool) block {
	label, whole := f.fit(elide([]rune(strings.Join(names, ", ")), maxRunes), planeLabel, min(len(names)+1, 5))
	*cut = *cut || !whole
	return label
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
		if len(d.alternatives.all) <= maxKeyed || d.labelled[n] {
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
