package stats

import (
	"errors"
	"math"
)

// PairedT tests whether the mean of x − y is zero. The statistic t has the sign of that mean.
func PairedT(x, y []float64) (Result, error) {
	d, r, err := pairedSamples(x, y)
	if err != nil {
		return Result{}, err
	}
	if r.N < 2 {
		return Result{}, needs(2, r.N, "pair")
	}
	if isConstant(d) {
		return Result{}, errors.New("the differences are constant")
	}
	if DifferOnlyByRounding(d) {
		r.Warnings = append(r.Warnings, "the differences vary only at the level of rounding")
	}
	d, _ = unitScale(d)
	r.Statistic = mean(d) * math.Sqrt(float64(r.N)) / standardDeviation(centred(d))
	r.DF1 = r.N - 1
	r.P = fTail(square(r.Statistic), 1, r.DF1)
	return r, nil
}
