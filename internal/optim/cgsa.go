package optim

import (
	"cmp"
	"context"
)

// CGSA is GSA with a chaotic term in G (Mirjalili and Gandomi 2017).
type CGSA struct {
	GSA
	Chaos
}

func newCGSA() Algorithm { return &CGSA{defaultGSA(), defaultChaos("sinusoidal")} }

// Validate checks the settings, and sets MapStart to the start in force.
func (a *CGSA) Validate() error { return cmp.Or(a.Budget.Validate(), a.resolve()) }

// Run implements Algorithm.
func (a *CGSA) Run(ctx context.Context, f Objective, seed uint64) (Result, error) {
	return a.run(ctx, f, seed, &a.Chaos)
}
