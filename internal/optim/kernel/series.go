package kernel

import "math"

// These functions trade package pmath's last digits and special cases for having no branches.
// Each series has ten or twelve terms, and the assembly reads the same tables.

const (
	pi2 = math.Pi * math.Pi
	pi4 = pi2 * pi2
	pi8 = pi4 * pi4
	ln2 = math.Ln2
	l2  = ln2 * ln2
	l4  = l2 * l2
)

var (
	// sinPiSeries is sin(πr)/r as a series in r².
	sinPiSeries = [10]float64{
		math.Pi, -math.Pi * pi2 / 6, math.Pi * pi4 / 120, -math.Pi * pi4 * pi2 / 5040, math.Pi * pi8 / 362880,
		-math.Pi * pi8 * pi2 / 39916800, math.Pi * pi8 * pi4 / 6227020800, -math.Pi * pi8 * pi4 * pi2 / 1307674368000,
		math.Pi * pi8 * pi8 / 355687428096000, -math.Pi * pi8 * pi8 * pi2 / 121645100408832000,
	}
	// exp2Series is (2ʳ − 1)/r.
	exp2Series = [12]float64{
		ln2, l2 / 2, l2 * ln2 / 6, l4 / 24, l4 * ln2 / 120, l4 * l2 / 720, l4 * l2 * ln2 / 5040, l4 * l4 / 40320,
		l4 * l4 * ln2 / 362880, l4 * l4 * l2 / 3628800, l4 * l4 * l2 * ln2 / 39916800, l4 * l4 * l4 / 479001600,
	}
	// log2Series is log₂((1 + s)/(1 − s))/s as a series in s².
	log2Series = [10]float64{
		2 / ln2, 2 / ln2 / 3, 2 / ln2 / 5, 2 / ln2 / 7, 2 / ln2 / 9, 2 / ln2 / 11, 2 / ln2 / 13, 2 / ln2 / 15,
		2 / ln2 / 17, 2 / ln2 / 19,
	}
)

// series evaluates c[0] + c[1] x + … two terms at a time, which halves the chain of dependent steps.
func series(x float64, c []float64) float64 {
	square := float64(x * x)
	sum := c[len(c)-2] + float64(c[len(c)-1]*x)
	for i := len(c) - 3; i > 0; i -= 2 {
		sum = float64(sum*square) + (c[i-1] + float64(c[i]*x))
	}
	return sum
}

// roundingShift rounds a number under 2⁵¹ that is added to it, and holds the integer in its last bits.
const roundingShift = 3 << 51

// nearest rounds x, of magnitude under 2⁵¹, to an integer.
func nearest(x float64) float64 {
	return (x + roundingShift) - roundingShift
}

// sinPi returns sin πr for |r| ≤ ½.
func sinPi(r float64) float64 {
	return float64(r * series(float64(r*r), sinPiSeries[:]))
}

// exp2 returns 2ˣ, with x held to ±1020.
func exp2(x float64) float64 {
	x = clamp(x, -1020, 1020)
	shifted := x + roundingShift
	r := x - (shifted - roundingShift)
	y := 1 + float64(r*series(r, exp2Series[:]))
	return math.Float64frombits(math.Float64bits(y) + math.Float64bits(shifted)<<52)
}

// log2 returns the binary logarithm of a normal x > 0, written as 2ᵏ m with √½ ≤ m < √2.
func log2(x float64) float64 {
	const rootHalf, one = 0x3fe6a09e667f3bcd, 0x3ff << 52
	raised := math.Float64bits(x) + (one - rootHalf)
	k := math.Float64frombits(raised>>52|0x433<<52) - (0x1p52 + 1023)
	m := math.Float64frombits(raised&(1<<52-1) + rootHalf)
	s := (m - 1) / (m + 1)
	return k + float64(s*series(float64(s*s), log2Series[:]))
}
