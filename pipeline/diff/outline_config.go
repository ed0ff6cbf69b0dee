package diff

import (
	"fmt"
	"slices"
	"strings"

	"ceed/internal/config"
)

// settings words the changes of the config. A summary gives one line to the keys that changed alike,
// and one to the keys that came or went in one table.
func (o *outliner) settings() []Item {
	var groups [][]config.Change
	place := map[config.Change]int{}
	for _, change := range o.Config {
		likeness := change
		if !o.all {
			likeness = likenessOf(change)
		}
		if _, known := place[likeness]; !known {
			place[likeness], groups = len(groups), append(groups, nil)
		}
		groups[place[likeness]] = append(groups[place[likeness]], change)
	}
	// A key at the top, such as the seed, says more than those that follow from it.
	slices.SortStableFunc(groups, func(a, b []config.Change) int {
		return min(1, strings.Count(a[0].Key, ".")) - min(1, strings.Count(b[0].Key, "."))
	})
	var list []Item
	for _, group := range groups {
		list = append(list, Item{Text: o.describeSettings(group)})
	}
	return list
}

func likenessOf(change config.Change) config.Change {
	table, name := splitKey(change.Key)
	switch {
	case table == "":
		return change
	case change.Old == "":
		return config.Change{Key: table, New: "new"}
	case change.New == "":
		return config.Change{Key: table, Old: "gone"}
	default:
		return config.Change{Key: "." + name, Old: change.Old, New: change.New}
	}
}

// splitKey cuts a dotted key at its last dot outside quotes.
func splitKey(key string) (table, name string) {
	last, quoted := -1, false
	for i := 0; i < len(key); i++ {
		switch {
		case key[i] == '\\':
			i++
		case key[i] == '"':
			quoted = !quoted
		case key[i] == '.' && !quoted:
			last = i
		}
	}
	return key[:max(last, 0)], key[last+1:]
}

func (o *outliner) describeSettings(group []config.Change) string {
	change := group[0]
	var keys, names []string
	for _, c := range group {
		_, name := splitKey(c.Key)
		keys, names = append(keys, c.Key), append(names, name)
	}
	table, _ := splitKey(change.Key)
	switch {
	case change.Old != "" && change.New != "":
		return o.names(1, keys, ", ") + ": " + o.describeValues(change.Old, change.New)
	case len(group) == 1:
		return change.String()
	case change.Old == "":
		o.shortened = true
		return fmt.Sprintf("%s has new keys: %s", table, o.names(fewNames, names, ", "))
	default:
		return fmt.Sprintf("%s lost its keys %s", table, o.names(fewNames, names, ", "))
	}
}

// describeValues shows two values, or in a summary what a list gained or lost at its end.
func (o *outliner) describeValues(old, now string) string {
	if !o.all {
		if rest, grew := strings.CutPrefix(now, strings.TrimSuffix(old, "]")+", "); grew && old[0] == '[' {
			return "gains " + strings.TrimSuffix(rest, "]")
		}
		if rest, shrank := strings.CutPrefix(old, strings.TrimSuffix(now, "]")+", "); shrank && old[0] == '[' {
			return "loses " + strings.TrimSuffix(rest, "]")
		}
	}
	return arrow(o.excerpts(old, now))
}

func (o *outliner) excerpts(old, now string) (string, string) {
	if o.all {
		return old, now
	}
	a, b := excerpts(old, now)
	o.shortened = o.shortened || a != old || b != now
	return a, b
}

func (o *outliner) data() []Item {
	var list []Item
	for _, change := range o.Data {
		event := "changed"
		if change.Old == "" {
			event = "is new"
		} else if change.New == "" {
			event = "is no longer read"
		}
		list = append(list, Item{Text: fmt.Sprintf("data file %s %s", change.Key, event)})
	}
	return list
}
