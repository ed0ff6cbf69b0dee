package stats

import "sync"

// memoise returns f with each result computed once and then shared, so callers must not
// change a result. It is safe for concurrent use.
func memoise[K comparable, V any](f func(K) V) func(K) V {
	var results sync.Map
	return func(key K) V {
		result, ok := results.Load(key)
		if !ok {
			result, _ = results.LoadOrStore(key, sync.OnceValue(func() V { return f(key) }))
		}
		return result.(func() V)()
	}
}
