package stats

import (
	"fmt"
	"slices"
)

// KruskalWallis also gives an exact p if there are at most ExactKruskalWallisValues values, and
// at most ExactKruskalWallisSplits ways to split them into unnamed samples of the given sizes.
const (
	ExactKruskalWallisValues = 20
	ExactKruskalWallisSplits = 10_000
)

// KruskalWallis tests whether independent samples come from one distribution, by H with the
// tie correction. alpha serves only to warn of too few values.
func KruskalWallis(samples [][]float64, alpha float64) (OmnibusResult, error) {
	groups, base, err := independentSamples(samples...)
	if err != nil {
		return OmnibusResult{}, err
	}
	ranks := rankPooled(groups)
	sizes := make([]int, len(groups))
	for g, x := range groups {
		sizes[g] = len(x)
	}
	r := OmnibusResult{Result: base}
	r.DF1 = len(groups) - 1
	between := 0.0
	for g, size := range sizes {
		between += square(float64(ranks.sums[g]-size*(r.N+1))) / float64(size)
	}
	r.Statistic = 3 * float64(r.N-1) * between / (cubeLessItself(r.N) - ranks.ties)
	r.P = chiSquaredTail(r.Statistic, r.DF1)
	if r.N <= ExactKruskalWallisValues && countSplits(sizes) <= ExactKruskalWallisSplits {
		r.PExact, r.HasExact = exactKruskalWallis(ranks, sizes), true
	}
	r.Warnings = append(ranks.warnOfNoise(r.Warnings), tooFewForKruskalWallis(sizes, ranks.ties, alpha)...)
	return r, nil
}

// tooFewForKruskalWallis warns if even samples that do not overlap would leave p at or above alpha.
func tooFewForKruskalWallis(sizes []int, ties, alpha float64) []string {
	// At best the samples leave unexplained only the spread of the ranks inside each.
	smallestP := func(sizes []int, ties float64) float64 {
		n, within := 0, 0.0
		for _, size := range sizes {
			n, within = n+size, within+cubeLessItself(size)
		}
		explained := min(1, (cubeLessItself(n)-within)/(cubeLessItself(n)-ties))
		return chiSquaredTail(float64(n-1)*explained, len(sizes)-1)
	}
	least := smallestP(sizes, ties)
	if !(alpha > 0) || least < alpha {
		return nil
	}
	enough := slices.Min(sizes) + 1
	for smallestP(slices.Repeat([]int{enough}, len(sizes)), 0) >= alpha {
		enough++
	}
	return []string{neverRejects("the Kruskal-Wallis test", "samples of this size",
		alpha, least, fmt.Sprintf("%d in each sample", enough))}
}

// countSplits counts the ways to split distinct values into unnamed samples of these sizes.
func countSplits(sizes []int) float64 {
	ways, n, alike := 1.0, 0, map[int]int{}
	for _, size := range sizes {
		n += size
		alike[size]++
		ways = ways * binomial(n, size) / float64(alike[size])
	}
	return ways
}

// A splitter deals scores to samples in every way, and counts the deals with H as large as
// observed. H rises with Σ sum²/size, which the weights turn into a whole number.
type splitter struct {
	scores                     []int
	sizes, weights, room, sums []int
	observed, extreme          int
}

func exactKruskalWallis(ranks pooledRanks, sizes []int) float64 {
	s := splitter{scores: ranks.scores, sizes: slices.Sorted(slices.Values(sizes)), sums: make([]int, len(sizes))}
	s.room = slices.Clone(s.sizes)
	product := 1
	for _, size := range sizes {
		product *= size
	}
	for g, size := range sizes {
		s.observed += product / size * ranks.sums[g] * ranks.sums[g]
		s.weights = append(s.weights, product/s.sizes[g])
	}
	s.deal(0, 0)
	return float64(s.extreme) / countSplits(sizes)
}

// deal places the scores from next on; statistic is the weighted sum of squares so far.
func (s *splitter) deal(next, statistic int) {
	if next == len(s.scores) {
		if statistic >= s.observed {
			s.extreme++
		}
		return
	}
	score := s.scores[next]
	for g, room := range s.room {
		// Samples of one size are interchangeable, so they are started in order.
		if room == 0 || g > 0 && s.sizes[g-1] == s.sizes[g] && s.room[g-1] == s.sizes[g] {
			continue
		}
		gain := s.weights[g] * score * (2*s.sums[g] + score)
		s.room[g], s.sums[g] = room-1, s.sums[g]+score
		s.deal(next+1, statistic+gain)
		s.room[g], s.sums[g] = room, s.sums[g]-score
	}
}
