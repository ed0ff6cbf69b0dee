package stats

import "slices"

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

// A splitQuestion asks how many splits of some scores give an H as large as observed. H rises
// with Σ sum²/size, which times the product of the sizes is a whole number.
type splitQuestion struct {
	n, k, product, observed int
	scores, sizes           [ExactKruskalWallisValues]uint8 // both ascending
}

func exactKruskalWallis(ranks pooledRanks, sizes []int) float64 {
	q := splitQuestion{n: len(ranks.scores), k: len(sizes), product: 1}
	for i, score := range ranks.scores {
		q.scores[i] = uint8(score)
	}
	for g, size := range slices.Sorted(slices.Values(sizes)) {
		q.sizes[g], q.product = uint8(size), q.product*size
	}
	for g, size := range sizes {
		q.observed += q.product / size * ranks.sums[g] * ranks.sums[g]
	}
	answer := countExtremeSplits
	if ranks.ties == 0 {
		answer = countExtremeUntiedSplits
	}
	return float64(answer(q)) / countSplits(sizes)
}

// Without ties there are few questions, and they recur from problem to problem.
var countExtremeUntiedSplits = memoise(countExtremeSplits)

// A splitter deals the scores to the samples in every way.
type splitter struct {
	splitQuestion
	weights, room, sums []int
	extreme             int
}

func countExtremeSplits(q splitQuestion) int {
	s := splitter{splitQuestion: q, sums: make([]int, q.k)}
	for _, size := range q.sizes[:q.k] {
		s.room, s.weights = append(s.room, int(size)), append(s.weights, q.product/int(size))
	}
	s.deal(0, 0)
	return s.extreme
}

// deal places the scores from next on; statistic is the weighted sum of squares so far.
func (s *splitter) deal(next, statistic int) {
	if next == s.n {
		if statistic >= s.observed {
			s.extreme++
		}
		return
	}
	score := int(s.scores[next])
	for g, room := range s.room {
		// Samples of one size are interchangeable, so they are started in order.
		if room == 0 || g > 0 && s.sizes[g-1] == s.sizes[g] && s.room[g-1] == int(s.sizes[g]) {
			continue
		}
		gain := s.weights[g] * score * (2*s.sums[g] + score)
		s.room[g], s.sums[g] = room-1, s.sums[g]+score
		s.deal(next+1, statistic+gain)
		s.room[g], s.sums[g] = room, s.sums[g]-score
	}
}
