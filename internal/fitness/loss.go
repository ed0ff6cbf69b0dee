package fitness

import (
	"math"

	"ceed/internal/dispatch"
)

// lossForm is Kron's formula with the slack's terms apart from the others'.
type lossForm struct {
	// terms holds, for each searched column j: its product with the slack, B0ⱼ, and the lower
	// triangle's row j, with Bⱼₖ + Bₖⱼ off the diagonal.
	terms []float64
	alone quadratic // the loss if only the slack ran
}

// newLossForm arranges the coefficients by column; units names the unit of each, the slack last.
func newLossForm(l *dispatch.Loss, units []int) *lossForm {
	slack := units[len(units)-1]
	form := &lossForm{alone: quadratic{l.B00, l.B0[slack], l.B[slack][slack]}}
	for col, j := range units[:len(units)-1] {
		form.terms = append(form.terms, l.B[j][slack]+l.B[slack][j], l.B0[j])
		for _, k := range units[:col] {
			form.terms = append(form.terms, l.B[j][k]+l.B[k][j])
		}
		form.terms = append(form.terms, l.B[j][j])
	}
	return form
}

// inSlack returns the loss as a function of the slack's output, given the others'.
func (f *lossForm) inSlack(others []float64) quadratic {
	q, terms := f.alone, f.terms
	for j, p := range others {
		q.linear += float64(terms[0] * p)
		rate := terms[1]
		for k, b := range terms[2 : j+3] {
			rate += float64(b * others[k])
		}
		q.constant += float64(rate * p)
		terms = terms[j+3:]
	}
	return q
}

type quadratic struct{ constant, linear, square float64 }

func (q quadratic) at(p float64) float64 {
	return (q.constant + float64(q.linear*p)) + float64(q.square*float64(p*p))
}

// maxSteps caps the slack's iteration. Real networks need under twenty steps.
const maxSteps = 100

// settle iterates slack ← need + loss from a loss of 0, until the loss moves by at most tolerance.
// Far from any balance the iteration diverges, and the slack that it returns is only a direction.
func (q quadratic) settle(need, tolerance float64) (slack float64, settled bool) {
	loss := 0.0
	for range maxSteps {
		next := q.at(need + loss)
		if math.Abs(next-loss) <= tolerance {
			return need + next, true
		}
		if math.Abs(next) > 1e50 {
			break
		}
		loss = next
	}
	return need + loss, false
}
