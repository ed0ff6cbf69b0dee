package deflate

import (
	"math/bits"
	"slices"
)

// code is a canonical Huffman code, with each word's bits in the order that they are written.
type code struct{ words, lengths []int }

// newCode builds a complete code with no word longer than limit. It changes counts.
func newCode(counts []int, limit int) code {
	counts[0], counts[1] = max(counts[0], 1), max(counts[1], 1) // a complete code has two words
	lengths := depths(counts)
	for slices.Max(lengths) > limit {
		for i := range counts {
			counts[i] = (counts[i] + 1) / 2
		}
		lengths = depths(counts)
	}
	words, next := make([]int, len(counts)), 0
	for length := 1; length <= limit; length++ {
		for i := range words {
			if lengths[i] == length {
				words[i] = int(bits.Reverse16(uint16(next)) >> (16 - length))
				next++
			}
		}
		next *= 2
	}
	return code{words, lengths}
}

// depths merges the two lightest trees until one is left, and gives each symbol's depth in it.
func depths(counts []int) []int {
	type tree struct {
		weight int
		leaves []int
	}
	var forest []tree
	add := func(t tree) {
		at, _ := slices.BinarySearchFunc(forest, t.weight+1, func(t tree, w int) int { return t.weight - w })
		forest = slices.Insert(forest, at, t)
	}
	for i, n := range counts {
		if n > 0 {
			add(tree{n, []int{i}})
		}
	}
	depth := make([]int, len(counts))
	for len(forest) > 1 {
		merged := tree{forest[0].weight + forest[1].weight, slices.Concat(forest[0].leaves, forest[1].leaves)}
		for _, leaf := range merged.leaves {
			depth[leaf]++
		}
		forest = forest[2:]
		add(merged)
	}
	return depth
}
