package optim

import (
	"slices"

	"ceed/internal/optim/kernel"
)

// memory is each particle's own best position.
type memory struct {
	x       kernel.Matrix
	fitness []float64
}

func newMemory(x kernel.Matrix, fitness []float64) *memory {
	x.Data = slices.Clone(x.Data)
	return &memory{x, slices.Clone(fitness)}
}

// offer keeps the position if it is particle i's best.
func (m *memory) offer(i int, position []float64, fitness float64) {
	if fitness < m.fitness[i] {
		m.fitness[i] = fitness
		copy(m.x.Row(i), position)
	}
}
