package stats

import "fmt"

// count writes a number with its noun: "1 pair", "2 pairs".
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// needs is the reason why a sample of n is too small for a test.
func needs(least, n int, noun string) error {
	return fmt.Errorf("needs at least %s, has %d", count(least, noun), n)
}

// leftOut warns of values, pairs or problems that lack a finite number.
func leftOut(dropped, total int, noun string) []string {
	if dropped == 0 {
		return nil
	}
	return []string{fmt.Sprintf("%d of %s left out for a blank, NaN or infinite entry", dropped, count(total, noun))}
}

// tooFew warns when a test cannot reject on n observations, whatever they are.
// smallestP(n) is the least p-value that the test can give, and falls to zero as n grows.
func tooFew(test string, n int, noun string, alpha float64, smallestP func(n int) float64) []string {
	if !(alpha > 0) || smallestP(n) < alpha {
		return nil
	}
	enough := n + 1
	for smallestP(enough) >= alpha {
		enough++
	}
	return []string{neverRejects(test, count(n, noun), alpha, smallestP(n), fmt.Sprint(enough))}
}

func neverRejects(test, have string, alpha, smallestP float64, enough string) string {
	return fmt.Sprintf("too few observations: with %s %s can never reject at α = %g (its smallest p is %.3g); %s would do",
		have, test, alpha, smallestP, enough)
}

const roundingWarning = "the values differ only at the level of rounding"

// sampleWarnings names constant samples, and differences that are all rounding noise.
func sampleWarnings(samples ...[]float64) []string {
	var warnings []string
	constants := 0
	for _, x := range samples {
		if len(x) > 1 && isConstant(x) {
			constants++
		}
	}
	if constants == 1 {
		warnings = append(warnings, fmt.Sprintf("1 of the %d samples is constant", len(samples)))
	} else if constants > 1 {
		warnings = append(warnings, fmt.Sprintf("%d of the %d samples are constant", constants, len(samples)))
	}
	if DifferOnlyByRounding(samples...) {
		warnings = append(warnings, roundingWarning)
	}
	return warnings
}
