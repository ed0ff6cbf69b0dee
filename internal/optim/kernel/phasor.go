package kernel

import "math"

// Phasors sets p = |cos θ|^(2 sin θ) and q = |sin θ|^(2 cos θ) for each θ = π·angle, advances
// θ by step·π·|cos θ + sin θ|, and sets share to cos²θ of the new angle. Angles stay in [−1, 1].
// A base under 2⁻⁶⁰ counts as 2⁻⁶⁰, so p and q are finite. The slices are vectors from NewVector.
func Phasors(angle, p, q, share []float64, step float64) {
	n := len(angle)
	angle, p, q, share = blocks(angle, n), blocks(p, n), blocks(q, n), blocks(share, n)
	for lane := 0; lane < usedLanes(n); lane += active.width {
		active.phasors(angle[lane:], p[lane:], q[lane:], share[lane:], len(angle), step)
	}
}

func phasorsPlain(angle, p, q, share []float64, size int, step float64) {
	for i := 0; i < size; i += Lanes {
		h := angle[i]
		// Reflecting about ±½ keeps the sine and brings the angle into its series' range.
		sin, cos := sinPi(clamp(h, -1-h, 1-h)), sinPi(0.5-math.Abs(h))
		p[i], q[i] = phasorPower(cos, sin), phasorPower(sin, cos)
		h += float64(step * math.Abs(cos+sin))
		turns := nearest(float64(h * 0.5))
		h -= turns + turns
		cos = sinPi(0.5 - math.Abs(h))
		angle[i], share[i] = h, cos*cos
	}
}

// phasorPower returns |base|^(2 exponent).
func phasorPower(base, exponent float64) float64 {
	return exp2(float64((exponent + exponent) * log2(clamp(math.Abs(base), 0x1p-60, 1))))
}
