package chart

import (
	"slices"
	"strconv"
	"strings"

	"ceed/internal/chart/page"
)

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
	under := len(f.Shapes)
	for _, a := range slices.Backward(all) {
		pen := criterionPen
		if a.numbers == nil {
			pen = decisionPen
		}
		f.vector(pen, origin, a.at)
		placer.arrows = append(placer.arrows, segment{origin, a.at})
	}
	arrows := slices.Clone(f.Shapes[under:])
	all = append(all, d.drawAlternatives(f, p.Alternatives)...)
	if d.cloud() { // which would bury the arrows
		f.Shapes = append(slices.Delete(f.Shapes, under, under+len(arrows)), arrows...)
	}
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
	if t.arrow || !d.cloud() || i < len(p.arrows)+cloudLabels {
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
	radius, font, maxNested := planeMarker, plain, 4
	if d.cloud() {
		radius, font, maxNested = 3*pt/2, small, 1
	} else if len(alternatives) > maxNamed {
		radius, font = markerRadius, small
	}
	for _, group := range cluster(positions) {
		at, nested := positions[group[0]], min(len(group), maxNested)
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
