package chart

import "ceed/internal/chart/page"

type stepKind int

const (
	terminal stepKind = iota
	process
	chaotic // the step in which PSO-CGSA differs from PSOGSA
	decision
)

type step struct {
	kind    stepKind
	name    string
	details []string
}

// The loop runs from psoCGSA[loopStart] to the decision.
const loopStart = 2

func psoCGSA() []step {
	return []step{
		{terminal, "Start", nil},
		{process, "Initialise N agents", []string{"positions x uniform within the unit limits; velocities v = 0; t = 1"}},
		{process, "Complete each dispatch", []string{"clamp x to the limits; the slack unit meets demand plus loss"}},
		{process, "Evaluate", []string{"fitness f = objective + penalty on the slack unit’s excess;", "keep g, the best position so far"}},
		{process, "Weigh the agents", []string{"masses m = (f − worst) / (best − worst), scaled to sum to 1"}},
		{chaotic, "Set gravity from the chaotic map", []string{"G = G₀ exp(−α t/T) + z (A − (A − 10⁻¹⁰) t/T)", "z ← (1/z) mod 1, the Gauss/mouse map"}},
		{process, "Accelerate", []string{"a = G × the sum of the other agents’ pulls,", "each weighted by its mass and a uniform draw U"}},
		{process, "Move", []string{"v ← U v + C₁ U a + C₂ U (g − x), with a fresh U in each term", "x ← x + v"}},
		{decision, "t = T ?", nil},
		{process, "Repair and report g", []string{"a dispatch within its limits that balances demand plus loss"}},
		{terminal, "Stop", nil},
	}
}

func (f Flowchart) draw(s *sheet) error {
	s.Title = f.Title
	const gap, middle = 14 * pt, pageWidth/2 - 25*pt
	pen := solid(black, 3*pt/4)
	var loopTop rect
	for i, step := range psoCGSA() {
		if i > 0 {
			s.arrow(pen, xy(middle, s.y), xy(middle, s.y+gap))
			s.y += gap
		}
		area := s.step(step, middle, pen)
		if s.y = area.Bottom; i == loopStart {
			loopTop = area
		}
		if step.kind == decision {
			s.write(plain.line("yes"), xy(middle+6*pt, area.Bottom), start, start)
			s.loopBack(area, loopTop, pen)
		}
	}
	return nil
}

// step draws a step's shape and text below s.y, and gives its bounds.
func (s *sheet) step(st step, middle int, pen page.Pen) rect {
	name, details := heading.line(st.name), block{plain, st.details}
	width, height, fill := 270*pt, name.height()+details.height()+9*pt, rgb(0xeaf3f9)
	switch st.kind {
	case terminal:
		width, fill = 64*pt, lightGrey
	case chaotic:
		fill = rgb(0xfbe9cf)
	case decision:
		width, height, fill = 96*pt, 36*pt, white
	}
	area := box(middle-width/2, s.y, width, height)
	c, outline := area.Centre(), area.Corners()
	switch st.kind {
	case terminal:
		right, left := page.Circle(xy(area.Right-height/2, c.Y), height/2), page.Circle(xy(area.Left+height/2, c.Y), height/2)
		outline = append(append(right[18:], right[:7]...), left[6:19]...)
	case decision:
		outline = []point{xy(c.X, area.Top), xy(area.Right, c.Y), xy(c.X, area.Bottom), xy(area.Left, c.Y)}
	}
	s.polygon(fill, pen, outline...)
	split := c.Y + (name.height()-details.height())/2
	s.write(name, xy(c.X, split), centre, end)
	s.write(details, xy(c.X, split), centre, start)
	return area
}

// loopBack draws the way from the decision, through the counter, to the loop's first step.
func (s *sheet) loopBack(from, to rect, pen page.Pen) {
	x, bottom, top := to.Right+45*pt, from.Centre().Y, to.Centre().Y
	counter := box(x-25*pt, (top+bottom)/2-9*pt, 50*pt, 18*pt)
	s.write(plain.line("no"), xy(from.Right+4*pt, bottom-pt), start, end)
	s.arrow(pen, xy(from.Right, bottom), xy(x, bottom), xy(x, counter.Bottom))
	s.polygon(white, pen, counter.Corners()...)
	s.write(plain.line("t ← t + 1"), counter.Centre(), centre, centre)
	s.arrow(pen, xy(x, counter.Top), xy(x, top), xy(to.Right, top))
}
