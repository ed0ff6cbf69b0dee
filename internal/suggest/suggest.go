// Package suggest finds the valid name that a misspelt one was meant to be.
package suggest

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// mostListed is the longest list of names that a hint spells out.
const mostListed = 16

// Nearest returns the candidate of least edit distance, ignoring letter case,
// or "" if there are none. Ties go to the first in alphabetical order.
func Nearest(name string, candidates []string) string {
	nearest, least := "", 0
	for _, candidate := range slices.Sorted(slices.Values(candidates)) {
		if d := distance(name, candidate); nearest == "" || d < least {
			nearest, least = candidate, d
		}
	}
	return nearest
}

// Hint is the remedy for an unknown name: the nearest one, and all of them if they are few.
func Hint(name string, candidates []string) string {
	if len(candidates) == 0 {
		return "there is none to choose from"
	}
	nearest, valid := Nearest(name, candidates), strings.Join(slices.Sorted(slices.Values(candidates)), ", ")
	switch {
	case len(candidates) == 1 || len(candidates) > mostListed:
		return fmt.Sprintf("did you mean %q?", nearest)
	case !resembles(name, nearest):
		return "choose among " + valid
	default:
		return fmt.Sprintf("did you mean %q? (valid: %s)", nearest, valid)
	}
}

// resembles is false for two names with hardly a letter in common.
func resembles(a, b string) bool {
	return 3*distance(a, b) <= 2*max(utf8.RuneCountInString(a), utf8.RuneCountInString(b))
}

func distance(a, b string) int {
	return levenshtein.ComputeDistance(strings.ToLower(a), strings.ToLower(b))
}
