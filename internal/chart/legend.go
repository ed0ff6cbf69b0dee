package chart

import (
	"slices"
	"strconv"
)

// entry is one item of a legend: a sample, drawn about a centre, then a tag and a name.
type entry struct {
	sample    func(centre point)
	tag, name string // clean
}

func (s *sheet) markerSample(style Style) func(point) {
	return func(at point) { s.mark(style, at, markerRadius) }
}

// legend sets entries in one centred row if they fit, and otherwise in columns.
func (s *sheet) legend(entries []entry, sampleWidth int) {
	if len(entries) == 0 {
		return
	}
	const space, gap = 3 * pt, 8 * pt
	indent := sampleWidth + space
	if tags := largest(entries, func(e entry) int { return bold.width(e.tag) }); tags > 0 {
		indent += tags + space
	}
	natural := func(e entry) int { return indent + plain.width(e.name) + gap + pt }
	total, pitch := 0, natural
	for _, e := range entries {
		total += natural(e)
	}
	columns := len(entries)
	if total > bodyWidth+gap {
		column := min(largest(entries, natural), (bodyWidth+gap)/min(2+len(entries)/60, 1+len(entries)/8, 3))
		rows := ceilDiv(len(entries), (bodyWidth+gap)/column)
		columns = ceilDiv(len(entries), rows)
		total, pitch = columns*column, func(entry) int { return column }
	}
	for row := range slices.Chunk(entries, columns) {
		x, height := (pageWidth-total+gap)/2, plain.leading()
		for _, e := range row {
			name := plain.line(e.name)
			if pitch(e) < natural(e) {
				name = plain.wrap(e.name, pitch(e)-indent-gap)
			}
			e.sample(xy(x+sampleWidth/2, s.y+plain.leading()/2))
			s.write(bold.line(e.tag), xy(x+indent-space, s.y), end, start)
			s.write(name, xy(x+indent, s.y), start, start)
			x, height = x+pitch(e), max(height, name.height())
		}
		s.y += height + pt
	}
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

// nameLabels fits each name in a few lines. If one is too long, all are numbered and cut to one
// line, and the key gives them in full.
func (s *sheet) nameLabels(algorithms []identity, width, lines int) (labels []block, key []entry) {
	allFit := true
	for _, a := range algorithms {
		label, whole := plain.fit(clean(a.name), width, lines)
		labels, allFit = append(labels, label), allFit && whole
	}
	if allFit {
		return labels, nil
	}
	for i, a := range algorithms {
		tag := strconv.Itoa(i+1) + "."
		var whole bool
		if labels[i], whole = plain.fit(tag+" "+clean(a.name), width, 1); !whole {
			key = append(key, entry{s.markerSample(a.style), tag, clean(a.name)})
		}
	}
	return labels, key
}

// key sets a legend of markers under what has been drawn.
func (s *sheet) key(entries []entry) {
	if len(entries) > 0 {
		s.y += 8 * pt
		s.legend(entries, 10*pt)
	}
}
