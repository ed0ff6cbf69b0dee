package config

import (
	"fmt"
	"maps"
	"slices"
)

// A Change is a key with two values. An empty value means that the key is absent.
type Change struct {
	Key string `json:"key"`
	Old string `json:"old"`
	New string `json:"new"`
}

// Changes lists, in order, the keys that differ between two flattened configs.
func Changes(before, now map[string]string) []Change {
	keys := map[string]string{}
	maps.Copy(keys, before)
	maps.Copy(keys, now)
	changes := []Change{}
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		if before[key] != now[key] {
			changes = append(changes, Change{key, before[key], now[key]})
		}
	}
	return changes
}

func (c Change) String() string {
	switch {
	case c.Old == "":
		return fmt.Sprintf("%s = %s is new", c.Key, c.New)
	case c.New == "":
		return c.Key + " is gone"
	default:
		return fmt.Sprintf("%s changed from %s to %s", c.Key, c.Old, c.New)
	}
}
