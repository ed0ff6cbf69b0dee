package stats

import (
	"math"
	"strconv"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

func normalCDF(z float64) float64 { return float64(distuv.UnitNormal.CDF(z)) }

// normalTwoSided is P(|Z| ≥ |z|), taken from the lower tail, where no digits cancel.
func normalTwoSided(z float64) float64 { return probability(2 * normalCDF(-math.Abs(z))) }

func chiSquaredTail(x float64, df int) float64 {
	return probability(distuv.ChiSquared{K: float64(df)}.Survival(x))
}

// fTail is P(F ≥ f), from the incomplete beta function on the side that keeps its digits.
func fTail(f float64, df1, df2 int) float64 {
	a, b := float64(df1)/2, float64(df2)/2
	af := float64(a * f)
	var p float64
	if f < 1 {
		p = 1 - mathext.RegIncBeta(a, b, af/(af+float64(b)))
	} else {
		p = mathext.RegIncBeta(b, a, b/(af+float64(b)))
	}
	// On ranks p can be a short decimal that ends in 5 at the eleventh digit. Rounding to 13
	// digits keeps the machine's last bits from deciding how it prints to ten.
	p, _ = strconv.ParseFloat(strconv.FormatFloat(p, 'e', 12, 64), 64)
	return probability(p)
}

// probability holds p to [0, 1]. Below 1e-300 digits are lost to underflow, so that is 0.
func probability(p float64) float64 {
	if p < 1e-300 {
		return 0
	}
	return min(p, 1)
}

// NormalQuantiles returns the abscissae of a normal Q-Q plot of n sorted values: Blom's scores
// Φ⁻¹((i − ⅜)/(n + ¼)). They are exactly symmetric about 0.
func NormalQuantiles(n int) []float64 {
	q := make([]float64, max(n, 0))
	for i := range n / 2 {
		q[i] = mathext.NormalQuantile((float64(i) + 0.625) / (float64(n) + 0.25))
		q[n-1-i] = -q[i]
	}
	return q
}
