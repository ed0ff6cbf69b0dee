package optim

import (
	"context"

	"ceed/internal/optim/kernel"
)

// Pulls is the constant weights of the two attractions in a velocity update.
type Pulls struct {
	C1 float64 `toml:"c1" range:"0,1000"`
	C2 float64 `toml:"c2" range:"0,1000"`
}

// schedule sets each agent's C1 and C2 for the move at progress s.
type schedule func(s float64, c1, c2 []float64)

// constant is the schedule that gives every agent the same weights throughout.
func (p Pulls) constant(*search) schedule {
	return func(_ float64, c1, c2 []float64) { p.assign(c1, c2) }
}

func (p Pulls) assign(c1, c2 []float64) {
	for i := range c1 {
		c1[i], c2[i] = p.C1, p.C2
	}
}

// hybrid is the loop of the PSOGSA family: v ← U v + C1 U a + C2 U (g − x).
type hybrid struct {
	budget      Budget
	gravity     Gravity
	chaos       *Chaos // nil if G has no chaotic term
	newSchedule func(*search) schedule
}

func (h hybrid) run(ctx context.Context, f Objective, seed uint64) (Result, error) {
	w, err := newSwarm(ctx, f, seed, h.budget, h.gravity, h.chaos)
	if err != nil {
		return Result{}, err
	}
	c1, c2, weigh := kernel.NewVector(h.budget.Agents), kernel.NewVector(h.budget.Agents), h.newSchedule(w.search)
	return w.fly(ctx, func(s, strength float64) {
		weigh(s, c1, c2)
		for i := range c1 {
			c1[i] *= strength
		}
		w.stream.Move(w.x, w.v, w.field.pull, c1, c2, w.best(), w.box)
	})
}
