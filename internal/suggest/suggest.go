// Package suggest finds the valid name that a misspelt one was meant to be.
package suggest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// mostListed is the longest list of names that a hint spells out.
const mostListed = 16

// Nearest returns the candidate of least edit distance, ignoring letter case,
// or "" if there are none. Ties go to the first in alphabetical order.
func Nearest(name string, candidates []string) string {
	nearest, least := "", 0
	for _, candidate := range slices.Sorted(slices.Values(candidates)) {
		distance := levenshtein.ComputeDistance(strings.ToLower(name), strings.ToLower(candidate))
		if nearest == "" || distance < least {
			nearest, least = candidate, distance
		}
	}
	return nearest
}

// Hint is the remedy for an unknown name: the nearest one, and all of them if they are few.
func Hint(name string, candidates []string) string {
	if len(candidates) == 0 {
		return "there is none to choose from"
	}
	hint := fmt.Sprintf("did you mean %q?", Nearest(name, candidates))
	if len(candidates) == 1 || len(candidates) > mostListed {
		return hint
	}
	return hint + " (valid: " + strings.Join(slices.Sorted(slices.Values(candidates)), ", ") + ")"
}
