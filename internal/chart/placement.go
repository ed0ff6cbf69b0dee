package chart

import (
	"math"
	"slices"

	"ceed/internal/chart/page"
)

// target is something to label: a marker, or the tip of an arrow.
type target struct {
	at       point
	radius   int
	outwards point // the side on which its label looks best
	label    block
}

type segment struct{ from, to point }

// placer sets labels one by one, each in the cheapest free spot around its target. A label never
// covers another, a target or a leader, and one without a leader is nearest to its own target.
type placer struct {
	area    rect
	targets []target
	arrows  []segment
	labels  []rect
	leaders []segment
}

type spot struct {
	box    rect
	leader *segment
}

// find gives the spot for target i, and reserves it.
func (p *placer) find(i int) (best spot, ok bool) {
	t, least := p.targets[i], math.MaxInt
	size := xy(t.label.width()+pt, t.label.height()-pt)
	for ring, gap := range []int{1, 6, 10, 15, 22, 30, 42, 58, 80} {
		if gap*pt >= least {
			break
		}
		for _, direction := range page.Circle(point{}, 1000) {
			near := t.at.Add(direction.Scale(t.radius+gap*pt, 1000))
			lean := func(cosine, size int) int { return size * (min(max(2*cosine, -1000), 1000) - 1000) / 2000 }
			s := spot{box: box(near.X+lean(direction.X, size.X), near.Y+lean(direction.Y, size.Y), size.X, size.Y)}
			if ring > 0 {
				s.leader = &segment{t.at.Add(direction.Scale(t.radius, 1000)), near}
			}
			cost := gap*pt + direction.Sub(t.outwards.Resize(1000)).Length()*2*pt/1000
			if cost >= least || !p.free(s, i) {
				continue
			}
			if cost += p.clutter(s, i); cost < least {
				best, least, ok = s, cost, true
			}
		}
	}
	if ok {
		p.labels = append(p.labels, best.box)
		if best.leader != nil {
			p.leaders = append(p.leaders, *best.leader)
		}
	}
	return best, ok
}

func (p *placer) free(s spot, own int) bool {
	padded := s.box.Grow(pt)
	spaced := box(padded.Left-4*pt, padded.Top, padded.Width()+8*pt, padded.Height()) // or two labels read as one
	if !p.area.Holds(padded) || slices.ContainsFunc(p.labels, spaced.Overlaps) {
		return false
	}
	for i, t := range p.targets {
		clearance := pt
		if s.leader == nil {
			clearance = 4 * pt
		}
		if i != own && distance(t.at, s.box) < t.radius+clearance {
			return false
		}
	}
	return !slices.ContainsFunc(p.leaders, func(l segment) bool { return l.enters(padded) }) &&
		(s.leader == nil || !slices.ContainsFunc(p.labels, s.leader.enters))
}

// clutter is the cost of what a spot crosses, as a length of leader that would be as bad.
func (p *placer) clutter(s spot, own int) (cost int) {
	for _, a := range p.arrows {
		if a.enters(s.box.Grow(pt)) {
			cost += 32 * pt
		}
		if s.leader != nil && s.leader.to.DistanceTo(a.from, a.to) < 3*pt {
			cost += 10 * pt
		}
	}
	if s.leader == nil {
		return cost
	}
	for _, l := range p.leaders {
		if l.crosses(*s.leader) {
			cost += 15 * pt
		}
	}
	for i, t := range p.targets {
		if i != own && t.at.DistanceTo(s.leader.from, s.leader.to) < t.radius {
			cost += 20 * pt
		}
	}
	return cost
}

func distance(p point, r rect) int {
	return xy(max(r.Left-p.X, 0, p.X-r.Right), max(r.Top-p.Y, 0, p.Y-r.Bottom)).Length()
}

// splits reports whether the segment's line passes between a and b.
func (s segment) splits(a, b point) bool {
	step := s.to.Sub(s.from)
	return (step.Cross(a.Sub(s.from)) > 0) != (step.Cross(b.Sub(s.from)) > 0)
}

func (s segment) crosses(t segment) bool { return s.splits(t.from, t.to) && t.splits(s.from, s.to) }

func (s segment) enters(r rect) bool {
	bounds := rect{Left: min(s.from.X, s.to.X), Top: min(s.from.Y, s.to.Y), Right: max(s.from.X, s.to.X), Bottom: max(s.from.Y, s.to.Y)}
	return bounds.Overlaps(r) && (s.splits(xy(r.Left, r.Top), xy(r.Right, r.Bottom)) || s.splits(xy(r.Right, r.Top), xy(r.Left, r.Bottom)))
}

// cluster groups positions that the eye cannot tell from the first of a group.
func cluster(positions []point) (groups [][]int) {
	for i, p := range positions {
		g := slices.IndexFunc(groups, func(group []int) bool { return positions[group[0]].Sub(p).Length() <= 2*pt })
		if g < 0 {
			g, groups = len(groups), append(groups, nil)
		}
		groups[g] = append(groups[g], i)
	}
	return groups
}
