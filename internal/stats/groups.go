package stats

import "slices"

// Groups returns the bars of a critical-difference diagram: each longest run of two or more
// algorithms, in order of mean rank, of which no two differ. A group lists indices into
// meanRanks from the best rank on, and the groups are ordered by their first members.
func Groups(meanRanks []float64, differ func(a, b int) bool) [][]int {
	order := ascendingOrder(meanRanks)
	var groups [][]int
	end := 0
	for first := range order {
		covered := end
		for end < len(order) && !slices.ContainsFunc(order[first:end], func(a int) bool { return differ(a, order[end]) }) {
			end++
		}
		if end > covered && end-first > 1 {
			groups = append(groups, slices.Clone(order[first:end]))
		}
	}
	return groups
}
