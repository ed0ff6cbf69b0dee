package chart

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
)

func (c CriticalDifference) draw(s *sheet) error {
	s.Title = c.Title
	bars, err := c.bars()
	if err != nil {
		return err
	}
	ranked := slices.DeleteFunc(slices.Clone(c.Algorithms), func(a Ranked) bool { return !finite(a.Rank) })
	if len(ranked) == 0 {
		s.paragraph(faint, noData)
		return nil
	}
	slices.SortStableFunc(ranked, func(a, b Ranked) int { return cmp.Compare(a.Rank, b.Rank) })
	var algorithms []identity
	var values []block
	for _, a := range ranked {
		algorithms = append(algorithms, identity{a.Name, a.Style})
		values = append(values, faint.line(shortNumber(a.Rank)))
	}
	names, key := s.nameLabels(algorithms, 108*pt, 3)
	valueWidth := largest(values, block.width)
	side := max(largest(names, block.width)+valueWidth+20*pt, 50*pt)

	ranks := newExtent(Axis{Label: "Mean rank", Min: 1, Max: float64(len(ranked))})
	ranks.cover(ranked[0].Rank, ranked[len(ranked)-1].Rank)
	axis := s.rankAxis(ranks, c.CD, margin+side, bodyWidth-2*side)
	rowsTop, barShapes := axis.y+8*pt, axis.pack(bars)
	for _, bar := range barShapes {
		rowsTop = max(rowsTop, bar.Bottom+4*pt)
	}

	// The outermost ranks take the top rows, so that no two leaders cross.
	pitch, onLeft := max(largest(names, block.height), plain.leading())+3*pt, ceilDiv(len(ranked), 2)
	for i, a := range ranked {
		row, edge, outwards, anchor := i, axis.left, -1, end
		if i >= onLeft {
			row, edge, outwards, anchor = len(ranked)-1-i, pageWidth-axis.left, 1, start
		}
		at := func(distance int) point { return xy(edge+outwards*distance, rowsTop+row*pitch+pitch/2) }
		s.line(solid(a.Style.colour(), 3*pt/4), xy(axis.x(a.Rank), axis.y), xy(axis.x(a.Rank), at(0).Y), at(6*pt))
		s.mark(a.Style, at(6*pt), markerRadius)
		s.write(values[i], at(12*pt), anchor, centre)
		s.write(names[i], at(17*pt+valueWidth), anchor, centre)
	}
	for _, bar := range barShapes {
		s.Shapes = append(s.Shapes, filled(bar, black))
	}
	s.y = rowsTop + onLeft*pitch
	s.key(key)
	return nil
}

// shortNumber gives two decimals, or two digits of a number that no real rank could be.
func shortNumber(v float64) string {
	if v < 0 || v >= 1e5 {
		return decimalOf(v, 1).String()
	}
	return strconv.FormatFloat(v, 'f', 2, 64)
}

// bars gives the range of ranks in each group of two or more, from left to right.
func (c CriticalDifference) bars() (bars [][2]float64, err error) {
	for _, group := range c.Groups {
		var ranks []float64
		for _, i := range group {
			if i < 0 || i >= len(c.Algorithms) {
				return nil, fmt.Errorf("a group has index %d among %d algorithms; count them from 0", i, len(c.Algorithms))
			}
			if finite(c.Algorithms[i].Rank) {
				ranks = append(ranks, c.Algorithms[i].Rank)
			}
		}
		if len(ranks) > 1 {
			bars = append(bars, [2]float64{slices.Min(ranks), slices.Max(ranks)})
		}
	}
	slices.SortStableFunc(bars, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	return bars, nil
}

type rankAxis struct {
	*scale
	left, y int
}

func (a rankAxis) x(rank float64) int { return a.left + a.at(rank) }

// rankAxis draws the ruler, then the axis with its labels above it. The axis is shortened if the
// ruler is longer than the whole range of ranks.
func (s *sheet) rankAxis(ranks *extent, cd float64, left, width int) rankAxis {
	ruler := finite(cd) && cd > 0
	length, reach := width-2*padding, cd/(ranks.high-ranks.low)
	if ruler && reach > 1 {
		length = max(round(float64(length)/reach), 40*pt)
	}
	ranks.whole, ranks.tickRoom = true, 11*pt
	a := rankAxis{scale: newScale(ranks, length+2*padding, false), left: left}
	if ruler {
		from := left + padding
		s.write(plain.line("CD = "+shortNumber(cd)), xy(from, s.y), start, start)
		s.y += plain.leading() + 3*pt
		if to := from + round(math.Min(reach*float64(length), pageWidth)); to <= pageWidth-margin {
			s.line(solid(black, pt), xy(from, s.y), xy(to, s.y))
			s.line(axisPen, xy(from, s.y-tickLength), xy(from, s.y+tickLength))
			s.line(axisPen, xy(to, s.y-tickLength), xy(to, s.y+tickLength))
		}
		s.y += 6 * pt
	}
	title := a.title()
	s.write(title, xy(left+a.length/2, s.y), centre, start)
	a.y = s.y + title.height() + plain.leading() + tickLength + labelGap
	s.line(axisPen, xy(left+a.first, a.y), xy(left+a.last, a.y))
	for _, t := range a.ticks {
		if from, _ := a.span(t); a.first <= t.at && t.at <= a.last {
			s.line(axisPen, xy(left+t.at, a.y), xy(left+t.at, a.y-tickLength))
			s.write(plain.line(t.label), xy(left+from, a.y-tickLength), start, end)
		}
	}
	return a
}

// pack puts each bar in the highest row under the axis that has room for it.
func (a rankAxis) pack(bars [][2]float64) (placed []rect) {
	const overhang, thickness, pitch = 3 * pt / 2, 9 * pt / 4, 5 * pt
	var ends []int
	for _, bar := range bars {
		from, to := a.x(bar[0])-overhang, a.x(bar[1])+overhang
		row := slices.IndexFunc(ends, func(end int) bool { return end+pitch <= from })
		if row < 0 {
			row, ends = len(ends), append(ends, 0)
		}
		ends[row] = to
		placed = append(placed, box(from, a.y+(row+1)*pitch, to-from, thickness))
	}
	return placed
}
